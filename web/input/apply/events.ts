// Rows that are events in the histories of repaired machines. Each becomes the spell since its machine's last event.

import { notice } from "../../words/notices";
import { dayLength, isoDate } from "../cells/dates";
import { isMissing, tidy } from "../cells/numbers";
import type { TextRecord } from "../text/records";
import { BadRow } from "./bad-row";
import { Calendar, endDateChoices } from "./calendar";
import { cellOf, type Fields } from "./fields";
import { type RowReader, type Rows, rowAt } from "./rows";

/** `at` is an age, a time since the last event, or a date in days. A row with a start and no date has none. */
type Event = { record: TextRecord; at?: number; hasFailed: boolean; start?: number; entry?: number };
/** The ages (entry, age] of one row. Without `entry` it runs from the row before. */
type Spell = Pick<Event, "record" | "hasFailed" | "entry"> & { age: number };

/** A machine's rows as ages, and the moment of its age 0. Rows that have starts of their own are spells. */
function spellsOf(events: Event[], isDated: boolean, areGaps: boolean): { spells: Spell[]; origin: number } {
  const hasOwnStarts = new Set(events.map(({ start }) => start)).size > 1;
  const order = ({ at = Infinity, start = 0, entry }: Event) => (hasOwnStarts ? start : (entry ?? (isDated ? at : 0)));
  const sorted = events.toSorted((a, b) => order(a) - order(b) || 0);
  // With no date of its start, a machine is watched from its first event.
  const origin = sorted[0]?.start ?? (isDated ? (sorted.shift()?.at ?? 0) : 0);
  let total = 0;
  const spells = sorted.flatMap(({ at, start = origin, entry, ...event }) => {
    if (at === undefined) return [];
    total = areGaps ? (entry ?? total) + at : at - origin;
    return { ...event, age: tidy(total), entry: hasOwnStarts ? tidy(start - origin) : entry };
  });
  return { spells, origin };
}

export function eventsReader(fields: Fields, rows: Rows): RowReader {
  const { dates, asOf, watchedTo, firstOnly } = fields.schema;
  const { reading } = rows;
  const calendar = dates && new Calendar(dates, reading);
  const [id, start, entry] = (["id", "start", "entry"] as const).map((role) => fields.one(role));
  const when = fields.one("time", "duration", "end");
  const histories = new Map<string, Event[]>();
  /** Where some machine has several rows with no failure, such rows are checks. Otherwise they end the watching. */
  let hasChecks = false;

  const addHistory = (events: Event[]) => {
    const { spells, origin } = spellsOf(events, Boolean(calendar), when?.role === "duration");
    const told = (age: number) => (calendar ? isoDate((origin + age) * dayLength) : `the age ${age}`);
    const givenEnd = calendar && asOf ? Date.parse(asOf) / dayLength - origin : watchedTo;
    let end = typeof givenEnd === "number" ? givenEnd : Infinity;
    const last = spells.at(-1) ?? { ...(events[0] as Event), age: 0, hasFailed: true };
    if (last.hasFailed && last.age < end && end < Infinity)
      spells.push({ record: last.record, age: end, hasFailed: false });
    let [reached, isOver] = [0, false];
    for (const { record, age, hasFailed, entry } of spells) {
      rows.attempt(record, () => {
        const from = entry ?? reached;
        if (age < (entry ?? 0))
          throw new BadRow("bad-order", `it ends at ${told(age)}, before its start at ${told(entry ?? 0)}`);
        if (Math.min(from, age) < reached) {
          const cause = `${told(Math.min(from, age))} is before ${told(reached)}, which its machine had already reached`;
          throw new BadRow("bad-order", cause, "One machine's rows must not overlap or go back.");
        }
        // A date stands for the whole of its day.
        if (calendar ? age >= end + 1 : age > end)
          throw new BadRow("after-watching", `${told(age)} is after ${told(end)}, when watching of its machine ended`);
        if (!hasFailed && !hasChecks && entry === undefined) end = age;
        reached = age;
        if (isOver) return;
        if (age === from && hasFailed)
          rows.leaveOut(record.line, "no time has passed since its machine's start or last event");
        else rows.add(record, [rowAt({ value: age }, hasFailed ? "failed" : "running", from)]);
        isOver = Boolean(firstOnly) && hasFailed && age > from;
      });
    }
  };

  const askWhenWatchingEnded = () => {
    const isOpen = (events: Event[]) => events.every(({ hasFailed, at }) => hasFailed || at === undefined);
    const open = [...histories.values()].filter(isOpen);
    if ((calendar && asOf) || watchedTo !== undefined || 2 * open.length <= histories.size) return;
    const atLast = { label: "Only up to the last event", options: { watchedTo: "last" as const } };
    if (!calendar) return reading.raise(notice("reading", "watch-end"), [atLast]);
    const message = "Up to which date did watching go on? The time since the last event counts too.";
    throw reading.question("no-end-date", message, [...endDateChoices(calendar), atLast]);
  };

  return {
    add(record) {
      const { cells } = record;
      const momentIn = (field: typeof when, what: string) => {
        if (!calendar) return fields.time(cells, field, what);
        const date = calendar.read(cellOf(cells, field), what);
        if (date === undefined) throw new BadRow("missing-time", `the ${what} is missing`);
        return { value: date / dayLength, state: undefined };
      };
      const isIdle = calendar && start && isMissing(cellOf(cells, when)) && fields.knownState(cells) !== "failed";
      const time = isIdle ? undefined : momentIn(when, calendar ? "date" : "time");
      const hasFailed = time !== undefined && (time.state ?? fields.state(cells)) !== "running";
      const event: Event = { record, at: time?.value, hasFailed };
      if (start) event.start = momentIn(start, "start").value;
      if (entry) event.entry = fields.time(cells, entry, "entry age").value;
      const machine = cellOf(cells, id);
      if (id && isMissing(machine)) throw new BadRow("missing-name", "the machine's name is missing");
      if (!histories.get(machine)?.push(event)) histories.set(machine, [event]);
    },
    finish() {
      askWhenWatchingEnded();
      hasChecks = [...histories.values()].some((events) => events.filter(({ hasFailed }) => !hasFailed).length > 1);
      for (const events of histories.values()) addHistory(events);
      if (calendar && !start) reading.raise(notice("reading", "first-event"));
      const count = histories.size;
      const other = {
        label: firstOnly ? "Use every event" : "Time to first event",
        options: { firstOnly: !firstOnly },
      };
      reading.raise(
        notice("reading", firstOnly ? "first-only" : "repairs", { count }),
        count > 1 || firstOnly ? [other] : [],
      );
      return undefined;
    },
  };
}
