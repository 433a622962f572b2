// Finds a warranty triangle (a Nevada chart): a row for each shipment, with its returns by calendar period or by age.
import { monthOf } from "../cells/dates";
import { meaningsOf } from "../cells/names";
import { isMissing, isNumber } from "../cells/numbers";
import { type Column, choice, columnsNamed } from "../columns/column";
import { ReadError, type Reading } from "../reading";
import { isComment, type TextRecord } from "../text/records";
import { fitStaircase, type Staircase } from "./staircase";

/** `shipped` and `periods` are places in a row. `ages` bound the periods, where their headings are ages. */
export type Triangle = {
  header: TextRecord;
  body: TextRecord[];
  shipped: number;
  periods: number[];
  ages?: number[];
} & Staircase;

/** A whole number, in which a point or a comma can only group thousands. Undefined for an empty cell, NaN for others. */
export function countIn(text = ""): number | undefined {
  if (isMissing(text)) return undefined;
  if (/^\d{1,3}(?:[.,'’ \u00a0]\d{3})+$/.test(text)) return Number(text.replace(/\D/g, ""));
  return /^\d{1,15}(?:[.,]0+)?$/.test(text) ? Number.parseInt(text, 10) : Number.NaN;
}

const mostTitles = 12;

const sum = (values: (number | undefined)[]) => values.reduce((total: number, value) => total + (value || 0), 0);
const isTotal = (text: string) => /^(grand )?(total|sum|gesamt|somm|итого|合[计計])/i.test(text);
export const namesMonth = (label: string) => (label.match(/\p{L}{3,}/gu) ?? []).some(monthOf);

/** From the last number in each heading: 3, 6, 12 end their periods, and 0, 1, 2 start theirs. */
function agesIn(labels: string[]): number[] | undefined {
  const ages = labels.map((label) => Number(/(\d+)\D*$/.exec(label)?.[1]));
  const [first = 0, second = 0] = ages;
  if (first > second - first || !ages.every((age, at) => age > (ages[at - 1] ?? -1))) return undefined;
  return first === 0 ? [...ages, 2 * (ages.at(-1) ?? 0) - (ages.at(-2) ?? 0)] : [0, ...ages];
}

/** The places of the headings that name periods: side by side, written alike, and in order if they are bare numbers. */
function periodsIn(names: string[], body: TextRecord[]): number[] {
  const labels = new Set(body.map(({ cells }) => cells[0]));
  const form = (name = "") => name.replace(/\p{L}+\.?/gu, "a").replace(/\d+/g, "9");
  const isPeriod = (name: string) => /\d/.test(name) || (name !== "" && (labels.has(name) || namesMonth(name)));
  const places = [...names.keys()].filter((at) => at > 0 && isPeriod(names[at] ?? "") && !isTotal(names[at] ?? ""));
  // "Shipped 2024" may stand before them, and "1 month" before "2 months".
  const usual = form(names[places.at(-2) ?? 0]);
  const first = places.find((at) => form(names[at]) === usual || !meaningsOf(names[at] ?? "").has("shipped")) ?? 0;
  const periods = [...names.keys()].slice(first, (places.at(-1) ?? -1) + 1);
  // The last month's name labels no row, and may be in any language. A total, or what is left, is never less than a row.
  const isReturns = (at: number) =>
    body.some(({ cells }) => (countIn(cells[at]) ?? 0) < sum(periods.map((period) => countIn(cells[period]))));
  const next = first + periods.length;
  if (periods.some((at) => labels.has(names[at])) && form(names[next]) === usual && isReturns(next)) periods.push(next);
  const headings = periods.map((at) => names[at] ?? "");
  const inOrder = headings.every((name, at) => !((countIn(name) ?? 0) <= (countIn(headings[at - 1]) ?? -1)));
  const alike = headings.filter((name) => form(name) === usual).length >= headings.length - 1;
  return alike && inOrder && new Set(headings).size === headings.length ? periods : [];
}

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
  const periods = periodsIn(names, body);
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
  const places = body.map(({ cells }) => headings.indexOf(cells[0] ?? ""));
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
