import { looseNumber } from "../cells/numbers";
import { type Column, choice, give } from "../columns/column";
import { listed } from "../phrases";
import type { ReadError } from "../reading";
import { doubtTimeBesideDates } from "./dates";
import type { Table } from "./table";

export const isCode = (column: Column) => column.within("0", "1", "2");
export const namesState = (column: Column) => column.is("failure", "survival", "censor", "cnsr");
export const isTimeLike = (column: Column) => column.is("time") && !column.is("otherTime", "entry", "opening", "cause");

function askForTime(table: Table, candidates: Column[], named: boolean): ReadError {
  const choices = candidates.slice(0, 8).map((column) => choice(`Times in ${column.label}`, [column, "time"]));
  const [first, second] = candidates;
  if (!named && first && second) {
    const pairs = table.layout.sample.map(({ cells }) =>
      [first, second].map(({ index }) => looseNumber(cells[index] ?? "")),
    );
    if (pairs.every(([lower = 0, upper = 0]) => !(lower > upper))) {
      choices.push(choice(`Failed between ${first.label} and ${second.label}`, [first, "lower"], [second, "upper"]));
    }
    if (candidates.length === 2) {
      choices.push(
        choice(
          `Failures in ${first.label}, still running in ${second.label}`,
          [first, "failures"],
          [second, "suspensions"],
        ),
      );
      if (second.whole)
        choices.push(choice(`Times in ${first.label}, counts in ${second.label}`, [first, "time"], [second, "count"]));
    }
  }
  if (candidates.length === table.columns.filter(({ filled }) => filled > 0).length) {
    choices.push({ label: "Every value is a time", options: { layout: "list" } });
  }
  const names = listed(candidates.map(({ label }) => label));
  return table.reading.question("ambiguous-time", `The times could be in ${names}. Which is it?`, choices);
}

function pickTime(table: Table, candidates: Column[], named: boolean): boolean {
  if (candidates.length > 1) throw askForTime(table, candidates, named);
  return candidates.length === 1 && give([candidates[0], "time"]);
}

export function findNamedTime(table: Table): boolean {
  const named = table.free((column) => isTimeLike(column) && column.holdsTimes);
  const varied = named.filter((column) => !isCode(column));
  const others = table.free((column) => column.holdsTimes && !isCode(column));
  // "Survival" over zeros and ones is a status.
  const candidates = varied.length > 0 ? varied : named.filter((column) => others.length === 0 || !column.is("result"));
  const analysisValue = candidates.filter((column) => /^aval$/i.test(column.name));
  if (candidates.length === 1 && candidates[0]) doubtTimeBesideDates(table, candidates[0]);
  return pickTime(table, analysisValue.length > 0 ? analysisValue : candidates, true);
}

/** With no telling name, the column of numbers that nothing else explains. */
export function findUnnamedTime(table: Table): boolean {
  // A column named as the time must be it, however bad its cells: they are then reported by line.
  const [spoiled] = table.columns.filter(
    (column) =>
      !column.role &&
      isTimeLike(column) &&
      !column.holdsDates &&
      !column.holdsTimes &&
      !column.is("identifier") &&
      !/u$|unit/i.test(column.name),
  );
  if (spoiled) return give([spoiled, "time"]);

  // In a life table, "Day" may well run 1, 2, 3.
  const numeric = table.free((column) => column.holdsTimes);
  const [age, ...rest] = numeric.filter((column) => !namesState(column) && !column.is("atRisk"));
  if (age?.isIndex && age.is("age") && rest.length === 0 && age.min <= 1) return give([age, "time"]);

  const narrowings: ((column: Column) => boolean)[] = [
    (column) => !column.is("identifier") && (column.name !== "" || !table.layout.header),
    (column) => !isCode(column) || table.rows < 2,
    (column) => !column.isBinary,
    (column) => !column.is("group", "entry", "status", "censor", "cnsr", "atRisk"),
    (column) => !column.is("count") || /^n$/i.test(column.name),
    (column) => !column.isIndex,
    (column) => column.isNumeric,
    (column) => !column.is("count"),
    (column) => !namesState(column),
    (column) => /time$/i.test(column.name) || column.is("closing"),
  ];
  let candidates = numeric;
  for (const keep of narrowings) if (candidates.some(keep)) candidates = candidates.filter(keep);
  const only = candidates.length === 1 ? candidates[0] : undefined;
  const doubtful =
    only &&
    table.free().length > 1 &&
    (only.is("identifier", "status", "censor", "cnsr", "group") || (only.isBinary && table.rows > 1));
  return !doubtful && pickTime(table, candidates, false);
}
