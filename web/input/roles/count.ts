// Finds the columns that count units.
import { levelOf } from "../cells/states";
import { type Column, choice, each, kindChoice } from "../columns/column";
import { evidentCoding } from "../columns/evident-coding";
import type { Choices } from "../reading";
import { exposureChoice } from "./counted-once";
import { covers, falls, gridOf, isDrawnDown, mean, partedBy, rises } from "./patterns";
import type { Table } from "./table";

/** Another reading of a column: a question with the code `asks`, a doubt or, if `isWeak`, only a cause to look. */
export type Rival = { message: string; choices: Choices; asks?: string; isWeak?: boolean };

/** Finds how many units each row stands for. */
export function findCount(table: Table): void {
  if (table.withRole("count", "failureCount", "suspensionCount") || table.kind === "event") return;
  const counts = table.free(
    (column) => column.isNumeric && column.is("count") && !(column.isIndex && /^n/i.test(column.name)),
  );
  const [count] = counts;
  if (!count) return;
  // "Number" is as often a serial number or a number of tumours, and "N" a cancer's stage.
  const allDiffer = (count.levels?.size ?? table.rows) === table.rows && table.rows > 3;
  const amongOthers = table.free((column) => column.isNumeric && !column.is("identifier", "group")).length > 1;
  const doubtful = /^n$/i.test(count.name)
    ? amongOthers && count.min === 0
    : /^num(ber)?$/i.test(count.name) && (allDiffer || amongOthers);
  if (counts.length > 1 || doubtful) {
    throw table.reading.question("ambiguous-count", "Does a column say how many units each row stands for?", [
      ...counts.map((column) => choice(`Yes, ${column.label}`, [column, "count"])),
      choice("No, each row is one unit", ...each(counts, allDiffer ? "ignore" : "covariate")),
    ]);
  }
  count.role = "count";
}

/** Over classes of time these count units. Elsewhere they may describe one unit, as the batteries in a torch do. */
const frequencyName = /^(f|returns|claims|(no|number)\.? of (tubes|batteries|components))$/i;

/** Ages, scores and measurements seldom go as low as the least of a column of counts does. */
const smallCount = 10;
/** Units are taken off test in batches, and fail in ones and twos. */
const batchRatio = 2.5;

/** Whether its values are far greater in the rows of units still running. */
function comesInBatches(table: Table, column: Column, status: Column): boolean {
  const coding = evidentCoding(status, table.surroundingsOf(status));
  const levels = table.sample(status).map(levelOf);
  // With codes that are not known yet, either may be the one for running.
  const running = status.values.filter((level) => coding.size === 0 || coding.get(level) === "running");
  return running.some((code) => {
    const side = (runs: boolean) => table.numbers(column).filter((_, row) => (levels[row] === code) === runs);
    return mean(side(true)) >= batchRatio * mean(side(false));
  });
}

/** A table of counts has each time once for each state and group, in order, and often on a grid. */
export function asCounts(table: Table, column: Column, spare: Column[]): Rival | undefined {
  const [time, status] = [table.time ?? table.withRole("upper", "end"), table.withRole("status")];
  if (!time || table.kind !== "unit" || table.withRole("count") || table.rows < 3 || column === table.mode)
    return undefined;
  if (!column.holdsCounts || column.missing > 0 || column.max < 2 || column.max === column.min || column.isIndex)
    return undefined;
  if (column.is("age", "time", "cause", "otherTime", "group", "identifier", "money")) return undefined;
  const others = spare.filter(
    (other) => other !== column && !other.isIndex && other.values.length !== 1 && !other.is("remark"),
  );
  const groups = others.filter((other) => other.holdsGroups || other.is("group") || other === table.mode);
  const isNamed = frequencyName.test(column.name) || (column.is("plural") && column.is("failure", "survival"));
  const isBatched = status !== undefined && column.min > 0 && comesInBatches(table, column, status);
  // Rows with names or measurements of their own are single units.
  if (!isNamed && others.some((other) => !groups.includes(other) && !(isBatched && other.is("identifier"))))
    return undefined;

  const parts = partedBy(table, time, [...table.allWithRole("status", "lower", "entry", "start"), ...groups]);
  if (parts.some((times) => new Set(times).size < times.length) || (status && column.min === 0 && !isNamed))
    return undefined;
  const { evenShare, size } = gridOf(table, time);
  const isBinned =
    time.role === "upper" || table.sample(time).some((text) => /\d ?[-–]/.test(text)) || (size > 2 && evenShare === 1);
  const isRound = isBinned || table.numbers(time).every((value) => value % 10 === 0);
  const isOrdered = time.role === "upper" || parts.every(rises) || parts.every(falls);
  const isSmall = column.min <= smallCount && column.values.length > 3 && (!status || table.rows > 4);
  const choices = [choice(`${column.label} counts the units`, [column, "count"])];
  if (!status && falls(table.numbers(column))) {
    choices.push(
      kindChoice(`${column.label} is the number still there`, "survivors", [time, "time"], [column, "survivors"]),
    );
  }
  const isTold = isNamed || isBatched;
  const isEvident = isTold
    ? isOrdered || isRound || isSmall || (isNamed && isBatched)
    : isOrdered && isRound && isSmall;
  const message = `Does ${column.label} say how many units each row stands for?`;
  if (isEvident && (table.rows > 3 || isBinned)) return { message, choices, asks: "ambiguous-count" };
  if (!isTold && !(isOrdered && (isRound || column.is("plural")))) return undefined;
  return {
    message: `Each row was read as one unit. If ${column.label} counts units, the answer is wrong.`,
    choices,
    isWeak: !isNamed,
  };
}

/** In a life table, a further column of numbers may be the units that did not fail. */
export function asMoreCounts(table: Table, column: Column): Rival | undefined {
  const [failures, time] = [table.withRole("failureCount"), table.time ?? table.withRole("upper")];
  if (!failures || !time || table.withRole("exposure") || !column.isNumeric || column.isIndex) return undefined;
  // Columns with these names have been seen to.
  if (column.is("failure", "survival", "censor", "atRisk", "cumulative", "count", "actuarial", "rate"))
    return undefined;
  const times = table.numbers(time);
  const isGroup = column.holdsGroups && new Set(times).size < times.length;
  if (isGroup || column.is("identifier", "group", "age")) return undefined;

  const lacks = !table.withRole("suspensionCount");
  const exposure = lacks && covers(table, column, failures);
  // Beside the units taken off test, a column that only falls or rises is a running total.
  const values = table.numbers(column);
  if (
    !exposure &&
    (!column.holdsCounts || column.max === 0 || (!lacks && (falls(values) || falls(values.toReversed()))))
  )
    return undefined;
  const adding = (role: "failureCount" | "suspensionCount", label: string) =>
    choice(label, ...[...table.allWithRole(role), column].map((one): [Column, typeof role] => [one, role]));
  const tallies = [
    adding("suspensionCount", `${column.label} counts units taken off test`),
    adding("failureCount", `${column.label} counts more failures`),
  ];
  const atRisk =
    column.holdsCounts && isDrawnDown(table, column, [failures], [], true)
      ? [choice(`${column.label} is the number at risk`, [column, "atRisk"])]
      : [];
  return {
    message: `${column.label} could count units too${lacks ? ", and nothing else tells of those that did not fail" : ""}.`,
    choices: [...(exposure ? [...atRisk, exposureChoice(column)] : []), ...(column.holdsCounts ? tallies : [])],
    asks: lacks ? "ambiguous-count" : undefined,
  };
}
