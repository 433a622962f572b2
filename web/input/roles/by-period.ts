// Tables with a row for each age or period, whose other columns are counts, exposures or rates, and no lifetimes.
import { type Column, choice, give } from "../columns/column";
import { type Choices, ReadError } from "../reading";
import { isCode, isTimeLike, timeChoices } from "./one-time";
import { covers, falls, gridOf, rises } from "./patterns";
import { hasPlainWords } from "./status";
import type { Table } from "./table";

/** A wider table describes units, and comparing all its columns would take long. */
const mostBesidePeriods = 30;

const numbersRows = (column: Column) => column.isIndex && column.min === 1;
const namesAge = (column: Column) => column.is("age") || /^x$/i.test(column.name);

/** Rises in even steps (an abridged table opens with 0, 1, 5), and again for each sex or year. */
function isGrid(table: Table, column: Column): boolean {
  const { size, evenShare } = gridOf(table, column);
  const values = table.numbers(column);
  const restarts = values.filter((value, row) => value < (values[row - 1] ?? 0)).length;
  const balanced = rises(values) || (values.length >= 2 * size - 1 && restarts <= values.length / size);
  return size > 3 && evenShare >= 0.7 && (balanced || rises(values.toReversed()));
}

/** The survivors of a notional cohort, as lx is: down from 1, 1,000 or 100,000. */
function fallsFromRadix(table: Table, column: Column): boolean {
  const values = table.numbers(column).slice(0, 10);
  return /^1(0{3,})?$/.test(String(values[0])) && falls(values) && (values.at(-1) ?? 0) < (values[0] ?? 0);
}

/** The readings of two columns of numbers beside the periods. */
function countChoices(table: Table, period: Column, columns: Column[]): Choices {
  return columns
    .filter(({ holdsCounts }) => holdsCounts)
    .flatMap((failures) =>
      columns
        .filter((other) => other !== failures)
        .flatMap((other) => {
          const as = (role: "exposure" | "suspensionCount", words: string) =>
            choice(
              `By ${period.label}: numbers failed in ${failures.label}, ${words} in ${other.label}`,
              [period, "time"],
              [failures, "failureCount"],
              [other, role],
            );
          return [
            ...(covers(table, other, failures) ? [as("exposure", "exposure")] : []),
            ...(other.holdsCounts ? [as("suspensionCount", "numbers still running")] : []),
          ];
        }),
    )
    .slice(0, 8);
}

/** The column of ages or periods, and the other columns of numbers. Rows that have states or dates are units. */
function split(table: Table): { period?: Column; others: Column[] } {
  const ofUnits = (column: Column) =>
    column.is("status", "cnsr", "lower", "upper") || hasPlainWords(column) || column.holdsDates;
  if (table.withRole("status") || table.free(ofUnits).length > 0) return { others: [] };
  const numeric = table.free(
    (column) =>
      (column.holdsTimes || column.percentages > 0) &&
      column.min !== column.max &&
      column.name !== "" &&
      (column.is("age") || !column.is("identifier", "group")),
  );
  // Where names leave no doubt, the bands of age may have any widths.
  const telling = numeric.some((column) => column.is("exposure", "actuarial"));
  const deaths = numeric.some((column) => column.is("failure") && column.is("plural") && column.max > 2);
  const isPeriod = (column: Column) =>
    isGrid(table, column) ||
    (namesAge(column) && (telling || (deaths && table.rows > 3 && rises(table.numbers(column)))));
  const grids = numeric.filter(
    (column) => !column.is("failure", "survival", "exposure", "actuarial") && isPeriod(column),
  );
  const ages = grids.filter(({ holdsYears }) => !holdsYears);
  const period = ages.find(namesAge) ?? ages.find(isTimeLike) ?? ages[0] ?? grids.find(namesAge);
  return {
    period,
    others: numeric.filter((column) => column !== period && !(column.holdsYears && column.is("period", "time"))),
  };
}

/** Rates alone do not say how many were watched, and nor do the deaths of a notional cohort. */
function findRates(table: Table, period: Column, others: Column[], deaths?: Column): boolean {
  const cohort = others.find((column) => fallsFromRadix(table, column));
  const rates = others.filter(
    (column) => column.is("actuarial", "rate") || (column.max <= 1 && !column.whole) || column.percentages > 0,
  );
  const hasSymbols = deaths ? cohort?.is("actuarial") : rates.some((column) => column.is("actuarial"));
  const isAge = namesAge(period) || (Boolean(rates[0] ?? cohort) && !numbersRows(period));
  const isRate = (column: Column) =>
    rates.includes(column) || column === cohort || !column.whole || column.is("exposure");
  if (!hasSymbols && (deaths || !isAge || !others.every(isRate))) return false;
  const exposure = others.find((column) => column.is("exposure"));
  const rate = [...rates, ...others].find((column) => column !== exposure && !/^[eLTp]_?x$/.test(column.name));
  if (!rate)
    throw new ReadError(
      "rates-only",
      "This table has no numbers failed. Give the deaths and the exposure at each age.",
    );
  return cohort
    ? give([period, "time"], [cohort, "survivors"])
    : give([period, "time"], [rate, "rate"], [exposure, "exposure"]);
}

/** A row for each model or machine, with its failures and all its hours, does not say at what ages they came. */
function refuseTotals(table: Table): void {
  const [failures] = table.free(
    (column) =>
      column.is("failure") &&
      column.holdsCounts &&
      column.max > 2 &&
      !column.is("identifier", "time") &&
      column.codedShare < 0.8,
  );
  const isLabel = (column: Column) =>
    (!column.holdsTimes || column.is("identifier")) &&
    !column.holdsDates &&
    new Set(table.sample(column)).size === table.sample(column).length &&
    !/^\W?\d+\D+\d/.test(table.sample(column)[1] ?? "");
  const times = table.free((column) => column.holdsTimes && (isTimeLike(column) || column.is("exposure", "age")));
  const isTotal = (column: Column) =>
    column.is("total", "exposure") || !(rises(table.numbers(column)) || falls(table.numbers(column)));
  const hasStates =
    table.free((column) => column.is("status", "survival", "censor") && !times.includes(column)).length > 0;
  if (
    table.kind ||
    !failures ||
    hasStates ||
    !table.free(isLabel)[0] ||
    !times[0] ||
    !times.every(isTotal) ||
    table.rows < 3
  )
    return;
  const message = `These rows are totals with no ages: ${failures.label} does not say when within ${times[0].label} each failure came. They give an average rate, but not how it changes. Give each unit's age at failure, or counts by age.`;
  throw new ReadError("no-lifetimes", message);
}

export function findPeriods(table: Table): boolean {
  refuseTotals(table);
  if (table.kind && table.kind !== "counts") return false;
  const { period, others } = split(table);
  if (!period || others.length === 0 || others.length > mostBesidePeriods) return false;
  const counts = others.filter((column) => column.holdsCounts && !column.is("time", "rate", "actuarial", "exposure"));
  const exposure = others.find((column) => column.is("exposure"));
  const beneath = counts.filter((column) =>
    others.some((other) => !isGrid(table, other) && covers(table, other, column)),
  );
  const deaths =
    table.withRole("failureCount") ??
    counts.find((column) => column.is("failure")) ??
    (exposure && namesAge(period) && counts.length === 1 && !isCode(counts[0] ?? period) ? beneath[0] : undefined);
  // Ones and noughts say which units failed.
  if (deaths ? isCode(deaths) && !deaths.is("plural") : others.some(isCode)) return false;
  // Beside ages, a time that stays above a count is the time at risk, whatever it is called.
  const exposed = exposure || (namesAge(period) && beneath.length > 0 && (deaths || !numbersRows(period)));
  if (!exposed && others.some((column) => isTimeLike(column) && !column.is("actuarial", "rate"))) return false;
  if (!(deaths && exposure) && findRates(table, period, others, deaths)) return true;

  const named = namesAge(period) || isTimeLike(period);
  if (deaths && exposure && !deaths.is("failure")) return give([period, "time"], [deaths, "failureCount"]);
  // Lifetimes in two columns beside a row number hold no noughts.
  const plain = named || !numbersRows(period) || exposure || others.some(({ min }) => min === 0);
  if (deaths ? plain : named && others.length === 1) return give([period, "time"]);
  // A known time beside covariates is no table of counts, unless one of them has noughts.
  if (isTimeLike(period) && !period.isIndex && others.every(({ min }) => min > 0)) return false;
  const choices = countChoices(table, period, others.slice(0, 3));
  if (choices.length === 0 || (!named && others.length > 3)) return false;
  const singles = [period, ...others].slice(0, 8).map((column) => choice(`Times in ${column.label}`, [column, "time"]));
  throw table.reading.question("ambiguous-time", `${period.label} rises in even steps. What do the rows hold?`, [
    ...choices,
    ...(named ? singles : timeChoices(table, others, false)),
  ]);
}
