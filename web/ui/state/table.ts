// Data written as a table that the reader takes back unchanged.
import Papa from "papaparse";
import type { ColumnRole } from "../../input";
import type { Data } from "../../types";
import { type DataSource, textSource } from "./source";

/** Each of the data's own columns is named after its role, unless a covariate has that name. */
export function sourceOfData(data: Data, name?: string): DataSource {
  const { covariates = {}, ...own } = data;
  const column = (title: string, role: string, values: ArrayLike<unknown>) => ({
    title,
    role: role as ColumnRole,
    values,
  });
  const titleOf = (role: string) =>
    Object.keys(covariates).some((each) => each.toLowerCase() === role) ? `${role} (as read)` : role;
  const columns = [
    ...Object.entries(own).flatMap(([role, values]) => (values ? column(titleOf(role), role, values) : [])),
    ...Object.entries(covariates).map(([title, values]) => column(title, "covariate", values)),
  ];
  const rows = Array.from({ length: columns[0]?.values.length ?? 0 }, (_, row) =>
    columns.map(({ values }) => values[row]),
  );
  const text = Papa.unparse([columns.map(({ title }) => title), ...rows], { newline: "\n" });
  const roles = Object.fromEntries(columns.map(({ title, role }) => [title, role]));
  return textSource(text, { header: 1, delimiter: ",", decimal: ".", periods: "exact", columns: roles }, name);
}
