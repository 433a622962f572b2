// Rows that are events in the histories of repaired machines. Each becomes the spell since its machine's last event.

import { dayLength } from "../cells/dates";
import { tidy } from "../cells/numbers";
import type { TextRecord } from "../text/records";
import { BadRow } from "./bad-row";
import { Calendar } from "./calendar";
import { cellOf, type Fields } from "./fields";
import { type RowReader, type Rows, rowAt } from "./rows";

/** `at` is an age, a time since the last event, or a date in days. An event that is no failure ends the watching. */
type Event = { record: TextRecord; at: number; hasFailed: boolean; start?: number; entry?: number };

export function eventsReader(fields: Fields, rows: Rows): RowReader {
  const { dates, asOf } = fields.schema;
  const calendar = dates && new Calendar(dates, rows.reading);
  const [id, when, start, entry] = [
    fields.one("id"),
    fields.one("time", "duration", "end"),
    fields.one("start"),
    fields.one("entry"),
  ];
  const histories = new Map<string, Event[]>();

  const addHistory = (events: Event[]) => {
    const watchedTo = calendar && asOf ? Date.parse(asOf) / dayLength : undefined;
    if (calendar) events.sort((a, b) => a.at - b.at);
    const last = events.at(-1);
    // With no date of its start, a machine is watched from its first event.
    const origin = events[0]?.start ?? (calendar ? (events.shift()?.at ?? 0) : 0);
    if (watchedTo && last && (last.hasFailed || last.at > watchedTo))
      events.push({ ...last, at: watchedTo, hasFailed: false });
    let age = 0;
    for (const { record, at, hasFailed, entry } of events.filter(({ at }) => !watchedTo || at < watchedTo + 1)) {
      rows.attempt(record, () => {
        const [from, to] = [entry ?? age, tidy(when?.role === "duration" ? age + at : at - origin)];
        if (to < age || from < age)
          throw new BadRow(
            "bad-order",
            `the age ${Math.min(from, to)} is before ${age}, which its machine had already reached`,
          );
        if (to === from && to > 0 && hasFailed)
          rows.leaveOut(record.line, "it is at the same age as the event before it");
        else rows.add(record, [rowAt({ value: to }, hasFailed ? "failed" : "running", from)]);
        age = to;
      });
    }
  };

  return {
    add(record) {
      const { cells } = record;
      const dayIn = (text: string, what: string) => {
        const date = calendar?.read(text, what);
        if (date === undefined) throw new BadRow("missing-time", `the ${what} is missing`);
        return date / dayLength;
      };
      const time = calendar ? { value: dayIn(cellOf(cells, when), "date") } : fields.time(cells, when);
      const event: Event = { record, at: time.value, hasFailed: (time.state ?? fields.state(cells)) !== "running" };
      if (start)
        event.start = calendar ? dayIn(cellOf(cells, start), "start") : fields.time(cells, start, "start").value;
      if (entry) event.entry = fields.time(cells, entry, "entry age").value;
      const machine = cellOf(cells, id);
      if (!histories.get(machine)?.push(event)) histories.set(machine, [event]);
    },
    finish() {
      for (const events of histories.values()) addHistory(events);
      if (calendar && !start)
        rows.reading.note("first-event", "With no date of its start, each machine's age counts from its first event.");
      const machines = histories.size === 1 ? "one machine" : `${histories.size} machines`;
      const message = `These are repeated failures of ${machines}, so the rate is that of repairs. Survival curves, median life and B lives do not apply${histories.size > 1 ? ", and the machines are taken to be alike" : ""}.`;
      rows.reading.note("repairs", message);
      return undefined;
    },
  };
}
