import { compactDate, dateReadings, dayLength, isoDate, serialEpoch } from "../cells/dates";
import { isMissing, looseNumber } from "../cells/numbers";
import type { Column } from "../columns/column";
import { quoted } from "../phrases";
import type { Reading } from "../reading";
import { BadRow } from "../rows/bad-row";
import type { DateOrder } from "../types";

const orderNames = { dmy: "day, month, year", mdy: "month, day, year", ymd: "year, month, day" };

function settleOrder(columns: Column[], reading: Reading): DateOrder {
  const example = columns.find(({ unsettled }) => unsettled)?.unsettled;
  if (!example) return "ymd";
  const misfit = (order: DateOrder) => columns.find(({ misfits }) => misfits[order])?.misfits[order];
  const fitting = (["dmy", "mdy", "ymd"] as const).filter((order) => !misfit(order));
  // The year seldom comes first in two digits, and the month never comes first before a dot.
  const usual = fitting.filter((order) => order !== "ymd" && !(example.dotted && order === "mdy"));
  const order =
    reading.options.dateOrder ?? (usual.length === 1 ? usual[0] : fitting.length === 1 ? fitting[0] : undefined);
  if (order) {
    reading.note("date-order", `Dates such as ${quoted(example.text)} were read as ${orderNames[order]}.`);
    return order;
  }

  const choices = (fitting.length > 0 ? fitting : (["dmy", "mdy"] as const)).map((dateOrder) => {
    const time = dateReadings(example.text)?.[dateOrder];
    const label = orderNames[dateOrder].replace(/^./, (first) => first.toUpperCase());
    return { label: time === undefined ? label : `${label}: ${isoDate(time)}`, options: { dateOrder } };
  });
  const [notDayFirst, notMonthFirst] = [misfit("dmy"), misfit("mdy")];
  if (notDayFirst && notMonthFirst) {
    const message = `The dates are in two orders: line ${notMonthFirst.line} has ${quoted(notMonthFirst.text)} and line ${notDayFirst.line} has ${quoted(notDayFirst.text)}. A spreadsheet may have changed some of them.`;
    throw reading.question("mixed-dates", message, choices, Math.max(notDayFirst.line, notMonthFirst.line));
  }
  const message = `Line ${example.line}: in ${quoted(example.text)}, and in every other date, the day and the month could be either way round. Which comes first?`;
  throw reading.question("ambiguous-date", message, choices, example.line);
}

/** Reads the cells of date columns, all in one order of day and month. */
export class Calendar {
  /** The latest date read so far. */
  latest = -Infinity;
  readonly #order: DateOrder;
  readonly #perDay: number;

  constructor(columns: Column[], reading: Reading) {
    this.#order = settleOrder(columns, reading);
    const serials = columns.filter(({ numbers, compactDates }) => numbers > compactDates);
    // SPSS, SAS and Unix count seconds; spreadsheets, R and Stata count days.
    this.#perDay = serials.length > 0 && serials.every(({ min }) => min > 1e8) ? 86_400 : 1;
    if (serials.length > 0) {
      reading.note(
        "serial-dates",
        `Dates written as numbers were read as counts of ${this.#perDay === 1 ? "days" : "seconds"}.`,
      );
    }
  }

  /** Milliseconds since 1970; undefined for an empty cell. */
  read(text: string, what: string): number | undefined {
    const readings = dateReadings(text);
    if (!readings && isMissing(text)) return undefined;
    const time = readings
      ? (readings.settled ?? readings[this.#order])
      : (compactDate(text) ?? serialEpoch + Math.round((looseNumber(text) / this.#perDay) * dayLength));
    if (time === undefined || !(Math.abs(time) < 2e14))
      throw new BadRow("bad-date", `the ${what} ${quoted(text)} is not a date`);
    this.latest = Math.max(this.latest, time);
    return time;
  }
}
