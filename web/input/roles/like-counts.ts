// Whether a column that is left over counts units, by its values.
import { levelOf } from "../cells/states";
import { type Column, choice } from "../columns/column";
import { evidentCoding } from "../columns/evident-coding";
import type { Choices } from "../reading";
import { exposureChoice } from "./counted-once";
import { covers, falls, gridOf, mean, partedBy, rises } from "./patterns";
import type { Table } from "./table";

/** What a column may be, and the choices that read it so. `asks` is the code of the question, if it is to be one. */
export type Likeness = { message: string; choices: Choices; asks?: string };

/** Over classes of time these count units. Elsewhere they may describe one unit, as the batteries in a torch do. */
const frequencyName = /^(f|returns|claims|(no|number)\.? of (tubes|batteries|components))$/i;

/** Ages, scores and measurements seldom go as low as the least of a column of counts does. */
const smallCount = 10;
/** Units are taken off test in batches, and fail in ones and twos. */
const batchRatio = 2.5;
/** Counts make a table short. */
const shortTable = 40;
/** With more columns than this beside it, no two rows would be equal, and none could have been merged. */
const mostBesideCounts = 10;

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

/** The signs that a table merges equal rows: no two are alike, they are in order, and the times are round. */
function tableSigns(table: Table, time: Column, groups: Column[]) {
  const keys = [table.withRole("status"), table.withRole("lower", "entry", "start"), ...groups].flatMap(
    (key) => key ?? [],
  );
  const parts = partedBy(table, time, keys);
  const merged = parts.every((times) => new Set(times).size === times.length);
  const { evenShare, size } = gridOf(table, time);
  const classes = time.role === "upper" || table.sample(time).some((text) => /\d ?[-–]/.test(text));
  const binned = classes || (size > 2 && evenShare === 1);
  return {
    merged,
    binned,
    ordered: merged && (time.role === "upper" || parts.every(rises) || parts.every(falls)),
    round: merged && (binned || table.numbers(time).every((value) => value % 10 === 0)),
  };
}

/** Each sign is one point, and a telling one two. Two points make a doubt, and three a question. */
export function likeCounts(table: Table, column: Column, spare: Column[]): Likeness | undefined {
  const time = table.time ?? table.withRole("upper", "end");
  if (!time || table.withRole("count", "failureCount", "suspensionCount") || table.rows < 3) return undefined;
  if (!column.holdsCounts || column.missing > 0 || column.max < 2 || column.max === column.min || column.isIndex)
    return undefined;
  if (column === table.mode || column.is("age", "time", "cause", "otherTime")) return undefined;

  const status = table.withRole("status");
  const others = spare.filter(
    (other) => other !== column && !other.isIndex && other.values.length !== 1 && !other.is("remark"),
  );
  if (others.length > mostBesideCounts) return undefined;
  const groups = others.filter((other) => other.holdsGroups || other.is("group") || other === table.mode);
  const { merged, ordered, binned, round } = tableSigns(table, time, groups);
  const named = frequencyName.test(column.name) || (column.is("plural") && column.is("failure", "survival"));
  const small = column.min <= smallCount && table.rows <= shortTable && column.values.length > 3;
  const batches = status !== undefined && column.min > 0 && comesInBatches(table, column, status);
  if (status && (!(named || small || batches) || (table.rows < 5 && !named && !batches))) return undefined;

  // Rows with names or measurements of their own are single units, and a name may say that the column is something else.
  const single = others.some((other) => !groups.includes(other) && !(batches && other.is("identifier")));
  const against =
    2 * Number(column.is("group", "identifier")) +
    2 * Number(single && !named) +
    Number(column.min === 0 && Boolean(status));
  const points =
    Number(ordered) +
    Number(round) +
    Number(small && merged) +
    2 * Number(batches) +
    2 * Number(named && merged) -
    against;
  const choices = [choice(`${column.label} counts the units`, [column, "count"])];
  if (points >= 3 && (table.rows > 3 || binned) && !column.is("group", "identifier")) {
    return {
      message: `Does ${column.label} say how many units each row stands for?`,
      choices,
      asks: "ambiguous-count",
    };
  }
  if (points + Number(ordered && column.is("plural")) < 2) return undefined;
  return { message: `Each row was read as one unit. If ${column.label} counts units, the answer is wrong.`, choices };
}

/** In a life table, a further column of numbers may be the units that did not fail. */
export function likeTally(table: Table, column: Column): Likeness | undefined {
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
  return {
    message: `${column.label} could count units too${lacks ? ", and nothing else tells of those that did not fail" : ""}.`,
    choices: [...(exposure ? [exposureChoice(column)] : []), ...(column.holdsCounts ? tallies : [])],
    asks: lacks ? "ambiguous-count" : undefined,
  };
}
