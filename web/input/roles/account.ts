// Accounts for the columns that are left over. One whose values look like states, counts, an entry age or a second time
// could change the answer, so it raises a doubt or, where the likeness is strong, a question.
import { stateOf, truthOf } from "../cells/states";
import { type Column, choice, each } from "../columns/column";
import { quoted } from "../phrases";
import { mayShareUnit } from "./entry";
import { type Likeness, likeCounts, likeTally } from "./like-counts";
import { durationChoice, isTimeLike, pairChoices } from "./one-time";
import { areSpells, isBoundedBy, staysBelow } from "./patterns";
import { agree, isCalledEvent, onlySoundsLikeStatus } from "./status";
import type { Table } from "./table";

type Like = (table: Table, column: Column, spare: Column[]) => Likeness | undefined;

/** Answers in any language, such as "tak" and "nie"; or crosses in some rows. */
const holdsAnswers = ({ values }: Column) =>
  values.length > 0 &&
  values.length <= 2 &&
  values.every((level) => truthOf(level) !== undefined) &&
  values.toSorted().join() !== "x,y";

/** Two or three codes, two words, or a few words and gaps. */
function couldBeStatus(table: Table, column: Column): boolean {
  const levels = column.values.length + Math.sign(column.missing);
  if (holdsAnswers(column) || (levels === 2 && column.values.some((level) => level.length > 1 && stateOf(level))))
    return true;
  const few = column.isNumeric ? column.whole && column.max < 10 && levels <= 3 : levels === 2 || column.missing > 0;
  return few && table.rows >= 2 * levels;
}

/** As "OS" beside "Heart failure", or a second status that tells another story. */
function rivals(table: Table, column: Column, status: Column): boolean {
  if (status.chosen || agree(table, status, column)) return false;
  const states = column.values.map((level) => level.length > 1 && stateOf(level));
  const isPlain = status.is("status", "cnsr", "censor", "outcome") || isCalledEvent(status);
  const answers = holdsAnswers(column) && (column.is("suspensions") || (column.is("outcome") && !isPlain));
  return answers || (states.includes("failed") && states.includes("running"));
}

function likeStates(table: Table, column: Column): Likeness | undefined {
  if (column.values.length + Math.sign(column.missing) < 2 || onlySoundsLikeStatus(column)) return undefined;
  if (column.is("group", "identifier", "age", "remark")) return undefined;
  const [status, failures] = [table.withRole("status"), table.withRole("failureCount")];
  const untold = failures ? !table.withRole("suspensionCount", "exposure") : !table.tellsStates;
  if (!(status ? rivals(table, column, status) : untold && couldBeStatus(table, column))) return undefined;
  const displaced = [...each(status ? [status] : [], "ignore"), ...each(failures ? [failures] : [], "count")];
  return {
    message: `Whether a unit failed could be in ${column.label}.`,
    choices: [choice(`Status in ${column.label}`, [column, "status"], ...displaced)],
  };
}

/** With no status, one of the failure modes may be a word for none that is not known here. */
function likeModes(table: Table, column: Column): Likeness | undefined {
  if (column !== table.mode || table.tellsStates || column.values.length < 2) return undefined;
  const choices = [...(column.levels?.values() ?? [])].slice(0, 12).map(({ text }) => ({
    label: `${quoted(text)} means still running`,
    options: { columns: { [column.key]: "status" as const }, running: [text] },
  }));
  return { message: `Every value of ${column.label} was read as a way of failing.`, choices };
}

const couldBeTime = (column: Column) =>
  column.isNumeric &&
  column.min >= 0 &&
  column.max > column.min &&
  !column.isIndex &&
  !column.within("0", "1", "2") &&
  !column.is("identifier", "group");

function likeEntry(table: Table, column: Column): Likeness | undefined {
  const { time } = table;
  if (!time || table.withRole("entry", "failureCount") || !couldBeTime(column)) return undefined;
  const below = staysBelow(table, column, time);
  const isAge = column.is("age") && !column.is("period");
  const inScale = column.max > time.max / 20;
  const named =
    mayShareUnit(column, time) && (column.is("entry", "opening") ? below || isAge : below && isAge && inScale);
  const spells = inScale && areSpells(table, column, time);
  if (!named && !spells && !(inScale && isBoundedBy(table, column, time))) return undefined;
  return {
    message: `${column.label} could be the age at which watching began.${spells ? "" : " Each unit was read as watched from new."}`,
    choices: [...(below ? pairChoices(column, time) : []), ...(spells ? [] : [durationChoice(column, time)])],
    asks: spells ? "ambiguous-entry" : undefined,
  };
}

function likeLaterTime(table: Table, column: Column): Likeness | undefined {
  const { time } = table;
  if (!time || table.withRole("entry", "failureCount") || !couldBeTime(column) || (time.chosen && isTimeLike(column)))
    return undefined;
  // Where all have failed, less evidence will do: that is how truncated data looks.
  const status = table.withRole("status");
  const allFailed = table.rows > 4 && (status ? status.values.length === 1 : !table.tellsStates);
  if (!isBoundedBy(table, time, column, allFailed ? 0.5 : undefined)) return undefined;
  const truncation =
    "If only units that failed by then are in the file, it is right-truncated and cannot be analysed here.";
  return {
    message: `${column.label} is never below ${time.label}, as if it were a later age. ${truncation}`,
    choices: pairChoices(time, column),
  };
}

/** "Month, Returns" in another language: the numbers of the rows may be ages, and the times counts. */
function likePeriods(table: Table, column: Column): Likeness | undefined {
  const { time } = table;
  if (!time?.holdsCounts || time.chosen || time.is("time", "age") || table.tellsStates) return undefined;
  if (!column.isIndex || !column.name || column.is("identifier")) return undefined;
  return {
    message: `${time.label} was read as lifetimes, and ${column.label} as the numbers of the rows.`,
    choices: [choice(`${time.label} counts the failures by ${column.label}`, [column, "time"], [time, "failureCount"])],
  };
}

/** Two bounds and a status leave the lower bound of every unit still running unused. */
function doubtBounds(table: Table): void {
  const [lower, upper, status] = (["lower", "upper", "status"] as const).map((role) => table.withRole(role));
  if (!lower || !upper || !status || lower.chosen || status.values.length < 2 || table.withRole("entry")) return;
  const uppers = table.numbers(upper);
  if (lower.max === 0 || !table.numbers(lower).every((from, row) => from < (uppers[row] ?? 0))) return;
  const message = `${lower.label} and ${upper.label} were read as bounds on each failure, though units still running have both.`;
  table.reading.doubt(message, pairChoices(lower, upper));
}

const staying = { covariate: "is a covariate", ignore: "is not needed", mode: "names only failures" };

/** More than these would bury the answer. */
const mostDoubts = 3;

export function accountForColumns(table: Table): void {
  const { reading } = table;
  const spare = table.columns.filter(
    ({ role, chosen, filled, holdsDates, uncalculatedLine }) =>
      role && role in staying && !chosen && filled > 0 && !holdsDates && !uncalculatedLine,
  );
  const likes: Like[] = [likeModes, likeCounts, likeStates, likeTally, likeEntry, likeLaterTime, likePeriods];
  const found = spare.flatMap((column) => {
    const all = likes.flatMap((like) => like(table, column, spare) ?? []);
    const likeness = all.find(({ asks }) => asks) ?? all[0];
    if (!likeness) return [];
    const role = column.role as keyof typeof staying;
    // Choosing the role that it has puts the matter to rest.
    const stay = choice(`No, ${column.label} ${staying[role]}`, [column, role]);
    return { ...likeness, choices: [...likeness.choices, stay] };
  });
  const pressing = found.find(({ asks }) => asks);
  if (pressing?.asks) throw reading.question(pressing.asks, pressing.message, pressing.choices);
  for (const { message, choices } of found.slice(0, mostDoubts)) reading.doubt(message, choices);
  doubtBounds(table);
}
