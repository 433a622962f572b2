// Finds a warranty triangle (a Nevada chart): a row for each shipment, with its returns by calendar period or by age.
import { isNumber } from "../cells/numbers";
import { type Column, choice, columnsNamed } from "../columns/column";
import { ReadError, type Reading } from "../reading";
import { isComment, type TextRecord } from "../text/records";
import { agesIn, countIn, isTotal, labelsIn, periodsIn, sum } from "./period-headings";
import { fitStaircase, type Staircase } from "./staircase";

/** `shipped` and `periods` are places in a row. `ages` bound the periods, where their headings are ages. */
export type Triangle = {
  header: TextRecord;
  body: TextRecord[];
  shipped: number;
  periods: number[];
  ages?: number[];
} & Staircase;

const mostTitles = 12;

/** A number that labels the shipments, such as 202401. */
const isLabel = (column: Column) =>
  column.isIndex || column.holdsDates || column.is("period", "date") || (column.min > 190_000 && column.max < 210_013);

/** The columns that could hold the number shipped, by the options, by their names or by their size. */
function shipmentsAmong(columns: Column[], body: TextRecord[], returned: number[], reading: Reading): Column[] {
  const chosen = ({ key, index }: Column) => reading.options.columns?.[key] ?? reading.options.columns?.[index + 1];
  const exceeds = ({ index }: Column) =>
    body.filter(({ cells }, row) => (countIn(cells[index]) ?? 0) > (returned[row] ?? 0)).length > body.length / 2;
  const possible = columns.filter(
    (column) =>
      column.isNumeric &&
      !isLabel(column) &&
      !chosen(column) &&
      !column.is("group", "identifier", "survival") &&
      exceeds(column),
  );
  const given = columns.filter((column) => chosen(column) === "count");
  return (
    [given, possible.filter((column) => column.is("shipped", "count")), possible].find((some) => some.length > 0) ?? []
  );
}

function triangleUnder(header: TextRecord, below: TextRecord[], reading: Reading): Triangle | undefined {
  const names = header.cells;
  const body = below.filter(
    (record) => record.cells.slice(1).some(countIn) && !isComment(record) && !isTotal(record.cells.find(Boolean) ?? ""),
  );
  const labels = labelsIn(names, body);
  const periods = periodsIn(names, body, labels);
  if (periods.length < 2 || body.length < 2 || names.every(isNumber)) return undefined;
  const returns = body.map(({ cells }) => periods.map((at) => countIn(cells[at])));
  const slips = returns.flat().filter(Number.isNaN).length;
  if (slips > Math.max(1, returns.flat().length / 20) || !returns.flat().some(Boolean)) return undefined;

  const others = columnsNamed(names, names.length).filter(({ index }) => !periods.includes(index));
  for (const { line, cells } of body) for (const column of others) column.add(cells[column.index] ?? "", line);
  // Lifetimes beside covariates called x1, x2 and x3.
  const isTime = (column: Column) => column.is("time") && !column.is("shipped") && column.isNumeric && !isLabel(column);
  if (others.some((column) => column.is("status") || isTime(column))) return undefined;
  const [shipped, ...rivals] = shipmentsAmong(others, body, returns.map(sum), reading);

  if (periods.length < 3 && !shipped?.is("shipped")) return undefined;

  const headings = periods.map((at) => names[at] ?? "");
  const places = labels.map((label) => headings.indexOf(label));
  const matched = new Set(headings.filter((heading, at) => places.includes(at) && !/^\d{1,3}$/.test(heading)));
  const dated = matched.size >= Math.max(2, body.length / 4);
  const stairs = fitStaircase(returns, places, dated || Boolean(shipped?.is("shipped")));
  if (!stairs || (!shipped && !dated)) return undefined;
  if (!shipped) {
    throw new ReadError("bad-roles", "This is a warranty triangle. It needs a column with the size of each shipment.");
  }
  if (rivals.length > 0) {
    const choices = [shipped, ...rivals].map((column) => choice(column.label, [column, "count"]));
    throw reading.question("ambiguous-count", "Which column has the number of units that went into service?", choices);
  }
  const ages = stairs.byAge && !dated ? agesIn(headings) : undefined;
  // Between blanks, the rows of a triangle by calendar slip to the left, and are then by age.
  if (stairs.byAge && !ages && body.every(({ cells }) => cells.length >= names.length)) {
    reading.doubt(
      "The returns were read as those of the first, second and later periods of age, whatever their headings say.",
    );
  }
  for (const { label, index } of others.filter(
    (column) => column.holdsCounts && !isLabel(column) && !column.is("identifier", "group"),
  )) {
    if (!body.some(({ cells }, row) => (countIn(cells[index]) ?? 0) < sum(returns[row] ?? []))) continue;
    if (index !== shipped.index)
      reading.doubt(`${label} was not read. If it holds returns, head it as the other periods are.`);
  }
  return { header, body, shipped: shipped.index, periods, ages, ...stairs };
}

/** Titles may stand above the header, but no rows of numbers. A header in two rows has its first names in the upper. */
export function findTriangle(records: TextRecord[], reading: Reading): Triangle | undefined {
  const { layout, header, columns = {} } = reading.options;
  if (layout || Object.values(columns).some((role) => role !== "count" && role !== "ignore")) return undefined;
  for (const [at, record] of records.slice(0, mostTitles).entries()) {
    if (record.cells.length < 3 || isComment(record) || (header !== undefined && record.line !== header)) continue;
    const above = records[at - 1]?.cells ?? [];
    const cells = record.cells.map((name, index) => name || (above.filter(Boolean).length > 1 && above[index]) || "");
    const triangle = triangleUnder({ line: record.line, cells }, records.slice(at + 1), reading);
    if (triangle || record.cells.filter(countIn).length > 1) return triangle;
  }
  return undefined;
}
