// Columns that are left over, but would change the answer if they were the status, counts or the age at entry.
import { stateOf, truthOf } from "../cells/states";
import { type Column, choice, each } from "../columns/column";
import { quoted } from "../phrases";
import { asCounts, asMoreCounts, type Rival } from "./count";
import { mayShareUnit } from "./entry";
import { durationChoice, pairChoices } from "./one-time";
import { areSpells, isBoundedBy, staysBelow } from "./patterns";
import { agree, isCalledEvent, onlySoundsLikeStatus } from "./status";
import type { Table } from "./table";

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

function asStatus(table: Table, column: Column): Rival | undefined {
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
function asStatusWithModes(table: Table, column: Column): Rival | undefined {
  if (column !== table.mode || table.tellsStates || column.values.length < 2) return undefined;
  const choices = [...(column.levels?.values() ?? [])].slice(0, 12).map(({ text }) => ({
    label: `${quoted(text)} means still running`,
    options: { columns: { [column.key]: "status" as const }, running: [text] },
  }));
  return { message: `Every value of ${column.label} was read as a way of failing.`, choices };
}

function asEntry(table: Table, column: Column): Rival | undefined {
  const time = table.time ?? table.withRole("lower");
  const varies =
    column.isNumeric && column.min >= 0 && column.max > column.min && !column.isIndex && !column.within("0", "1", "2");
  if (!time || !varies || table.kind !== "unit" || table.withRole("entry") || column.is("identifier", "group", "money"))
    return undefined;
  const inScale = column.max > time.max / 20;
  const message = `${column.label} could be the age at which watching began.`;
  if (time.role === "lower") {
    const choices = [choice("It is the age at entry", [column, "entry"])];
    const isBelow = inScale && column.isUnknown && isBoundedBy(table, column, time);
    return isBelow ? { message, choices, asks: "ambiguous-entry" } : undefined;
  }
  if (inScale && areSpells(table, column, time))
    return { message, choices: pairChoices(column, time), asks: "ambiguous-entry" };
  const [below, isAge] = [staysBelow(table, column, time), column.is("age") && !column.is("period")];
  const isNamed =
    mayShareUnit(column, time) && (column.is("entry", "opening") ? below || isAge : below && isAge && inScale);
  const choices = [...(below ? pairChoices(column, time) : []), durationChoice(column, time)];
  const isWeak = !isNamed && inScale && column.isUnknown && isBoundedBy(table, column, time);
  return isNamed || isWeak
    ? { message: `${message} Each unit was read as watched from new.`, choices, isWeak }
    : undefined;
}

const staying = { covariate: "is a covariate", ignore: "is not needed", mode: "names only failures" };

/** More than these would bury the answer. */
const mostDoubts = 3;

export function offerRivals(table: Table): void {
  const { reading } = table;
  const spare = table.columns.filter(
    ({ role, chosen, filled, holdsDates, uncalculatedLine }) =>
      role && role in staying && !chosen && filled > 0 && !holdsDates && !uncalculatedLine,
  );
  const found = spare.flatMap((column) => {
    const all = [asStatusWithModes, asCounts, asStatus, asMoreCounts, asEntry].flatMap(
      (as) => as(table, column, spare) ?? [],
    );
    const rival = all.find(({ asks }) => asks) ?? all.find(({ isWeak }) => !isWeak) ?? all[0];
    const role = column.role as keyof typeof staying;
    // Choosing the role that it has puts the matter to rest.
    return rival
      ? { ...rival, choices: [...rival.choices, choice(`No, ${column.label} ${staying[role]}`, [column, role])] }
      : [];
  });
  const pressing = found.find(({ asks }) => asks);
  if (pressing?.asks) throw reading.question(pressing.asks, pressing.message, pressing.choices);
  for (const { message, choices, isWeak } of found.slice(0, mostDoubts))
    reading.note(isWeak ? "guess" : "doubt", message, choices);
}
