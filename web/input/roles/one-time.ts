// Finds the one column of times, by its name or by what is left, and lists the readings where there are several.
import { unitInName } from "../cells/units";
import { type Column, choice, give } from "../columns/column";
import { listed } from "../phrases";
import type { Choices } from "../reading";
import { doubtTimeBesideDates } from "./dates";
import { areSpells, isBoundedBy, staysBelow } from "./patterns";
import type { Table } from "./table";

export const isCode = (column: Column) => column.within("0", "1", "2");
export const namesState = (column: Column) => column.is("failure", "survival", "censor", "cnsr");
export const isTimeLike = (column: Column) =>
  column.is("time") && !column.is("otherTime", "entry", "opening", "cause", "truncation", "money");

const inOneUnit = (...columns: Column[]) => new Set(columns.flatMap(({ name }) => unitInName(name) ?? [])).size < 2;

/** The readings of two columns of times, of which the first is never the greater. */
export const pairChoices = (first: Column, second: Column): Choices => [
  choice(`Watched from the age in ${first.label} to that in ${second.label}`, [first, "entry"], [second, "time"]),
  choice(`Failed between ${first.label} and ${second.label}`, [first, "lower"], [second, "upper"]),
];

export const durationChoice = (entry: Column, time: Column) =>
  choice(`${time.label} counts from the age in ${entry.label}`, [entry, "entry"], [time, "duration"]);

/** Every way in which these columns could give the lifetimes, the likeliest first. */
export function timeChoices(table: Table, candidates: Column[], named: boolean): Choices {
  const few = candidates.slice(0, 8);
  const ordered = few.flatMap((first) =>
    few
      .filter((second) => inOneUnit(first, second) && staysBelow(table, first, second))
      .map((second) => [first, second] as const),
  );
  // Among many columns, some stay below others by their size alone.
  const telling = ordered.filter(
    (pair) => few.length === 2 || areSpells(table, ...pair) || isBoundedBy(table, ...pair),
  );
  const pairs = (telling.length > 0 ? telling : ordered).slice(0, 3);
  const singles = few.map((column) => choice(`Times in ${column.label}`, [column, "time"]));
  const doubles = pairs.flatMap((pair) => pairChoices(...pair));
  const choices = pairs.some((pair) => areSpells(table, ...pair)) ? [...doubles, ...singles] : [...singles, ...doubles];

  const [first, second] = pairs[0] ?? few;
  if (first && second && few.length === 2 && inOneUnit(first, second)) {
    const [entry, duration] = first.is("duration") ? [second, first] : [first, second];
    if (duration.min > 0 && (!named || duration.is("duration") || entry.is("age", "start")))
      choices.push(durationChoice(entry, duration));
  }
  const [left, right] = few;
  if (left && right && few.length === 2 && !named) {
    const sides = `Failures in ${left.label}, still running in ${right.label}`;
    choices.push(choice(sides, [left, "failures"], [right, "suspensions"]));
    if (right.whole)
      choices.push(choice(`Times in ${left.label}, counts in ${right.label}`, [left, "time"], [right, "count"]));
  }
  if (candidates.length === table.columns.filter(({ filled }) => filled > 0).length) {
    choices.push({ label: "Every value is a time", options: { layout: "list" } });
  }
  return choices;
}

function pickTime(table: Table, candidates: Column[], named: boolean): boolean {
  if (candidates.length <= 1) return candidates.length === 1 && give([candidates[0], "time"]);
  const message = `The times could be in ${listed(candidates.map(({ label }) => label))}. Which is it?`;
  throw table.reading.question("ambiguous-time", message, timeChoices(table, candidates, named));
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
  const numeric = table.free((column) => column.holdsTimes && !column.is("money"));
  const [age, ...rest] = numeric.filter((column) => !namesState(column) && !column.is("atRisk"));
  if (age?.isIndex && age.is("age") && rest.length === 0 && age.min <= 1) return give([age, "time"]);

  const narrowings: ((column: Column) => boolean)[] = [
    (column) => !column.is("identifier") && (column.name !== "" || !table.layout.header),
    (column) => !isCode(column) || table.rows < 2,
    (column) => !column.isBinary,
    (column) => !column.is("group", "entry", "status", "censor", "cnsr", "atRisk", "truncation"),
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
    (only.is("identifier", "status", "censor", "cnsr", "group", "actuarial") || (only.isBinary && table.rows > 1));
  if (doubtful) return false;
  if (only?.isUnknown && only.name && table.free().length > 1) {
    const message = `${only.label} was read as the times only because no other column could hold them.`;
    const [date] = table.free((column) => column.holdsDates);
    const choices = [choice("They are the times", [only, "time"])];
    // One date and one number are more often a log of jobs.
    if (date) table.reading.doubt(`${message} ${date.label} alone gives no lifetime.`, choices);
    else table.reading.guess(message, choices);
  }
  return pickTime(table, candidates, false);
}
