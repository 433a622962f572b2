import type { Column } from "../columns/column";
import { ReadError } from "../reading";
import type { Table } from "./table";

/** A life table: how many failed, and how many were taken off test, at each time. */
export function findCountsByState(table: Table): boolean {
  const counts = (column: Column) =>
    column.isNumeric && column.whole && !column.is("time", "cause", "atRisk", "cnsr", "otherTime");
  const [cumulative] = table.free((column) => counts(column) && column.is("failure") && column.is("cumulative"));
  const single = (column: Column) => counts(column) && !column.is("cumulative");
  const failures = table.withRole("failureCount") ?? table.free((column) => single(column) && column.is("failure"))[0];
  const suspensions =
    table.withRole("suspensionCount") ??
    table.free((column) => single(column) && column !== failures && column.is("survival", "censor"))[0];
  if (cumulative && !failures) {
    const message = `${cumulative.label} is a running total. Give the number that failed at each time instead.`;
    throw new ReadError("cumulative-counts", message);
  }

  const both = [failures, suspensions].flatMap((column) => column ?? []);
  const several = (column: Column) => column.max > 1 && (column.is("plural") || column.codedShare < 0.5);
  const pair =
    both.length === 2 && (both.some((column) => column.max > 1) || both.every((column) => column.is("plural")));
  // Beside a status, "Number of events" is a covariate, and "Number failed or suspended" the count.
  const status = table.free(
    (column) => !both.includes(column) && (column.is("status", "cnsr") || (column.is("failure") && column.isBinary)),
  )[0];
  if (!both.some(({ chosen }) => chosen) && (status || !failures || !(pair || several(failures)))) return false;
  const [atRisk] = table.free((column) => column.isNumeric && column.is("atRisk"));
  if (atRisk && !suspensions) {
    const message = `The units in ${atRisk.label} that did not fail would go uncounted. Add a column of numbers censored or, if each unit was inspected once, give lower and upper bounds with counts.`;
    throw new ReadError("bad-roles", message);
  }
  if (failures) failures.role = "failureCount";
  if (suspensions) suspensions.role = "suspensionCount";
  return true;
}
