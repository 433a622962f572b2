// Reads the cells of date columns.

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

/** Databases write such dates where there is none yet. */
const placeholders = new Set(
  ["1899-12-30", "1899-12-31", "1900-01-01", "2099-12-31", "2999-12-31", "9999-12-31"].map(Date.parse),
);

/** A life that began in the 1800s may well have ended on the first day of 1900. */
const isPlaceholder = (time: number, start: number) =>
  placeholders.has(time - (time % dayLength)) && (time > 0 || time < start);

/** The years 1900 to 2100 in MATLAB and Python, which count days from the year 0 or 1. */
const inOrdinalRange = ({ min, max }: Column) => min > 693_000 && max < 767_000;

/** Below this, a spreadsheet's day is before 1982, and a day of R, SAS or Stata may be a recent one. */
const doubtfulSerial = 30_000;

/** Reads the cells of date columns, all in one order of day and month. */
export class Calendar {
  /** The latest date read so far. */
  latest = -Infinity;
  readonly #order: DateOrder;
  readonly #perDay: number;
  readonly #amongDates: boolean;
  readonly #ordinals: boolean;

  constructor(
    columns: Column[],
    readonly reading: Reading,
  ) {
    this.#order = settleOrder(columns, reading);
    this.#amongDates = columns.some(({ dates, compactDates }) => dates + compactDates > 0);
    const serials = columns.filter(({ numbers, compactDates }) => numbers > compactDates);
    // SPSS, SAS and Unix count seconds; spreadsheets, R and Stata count days.
    this.#perDay = serials.length > 0 && serials.every(({ min }) => min > 1e8) ? 86_400 : 1;
    this.#ordinals = !this.#amongDates && serials.every(inOrdinalRange);
    const least = Math.min(...serials.map(({ min }) => min));
    if (this.#amongDates && least >= 2100 && least < doubtfulSerial) {
      const [inSheet, inR] = [serialEpoch, 0].map((epoch) => isoDate(epoch + least * dayLength));
      reading.doubt(
        `${least} was read as a spreadsheet's number for ${inSheet}. R's would mean ${inR}: if it is R's, or SAS's or Stata's, write such dates in full.`,
      );
    }
    if (serials.length > 0) {
      const unit = this.#perDay === 1 ? "days" : "seconds";
      reading.note("serial-dates", `Dates written as numbers were read as counts of ${unit}.`);
    }
  }

  /** NaN for what counts no days: 202401, 240131, or a bare year among full dates. */
  #fromNumber(text: string): number {
    const days = looseNumber(text) / this.#perDay;
    const isPacked = days >= 100_000 && days < 1e6 && !this.#ordinals;
    const isCount = this.#perDay > 1 || !(isPacked || (this.#amongDates && days < 2100));
    return isCount ? serialEpoch + Math.round(days * dayLength) : Number.NaN;
  }

  /** Milliseconds since 1970; undefined for an empty cell, or for a date that stands for no end after `start`. */
  read(text: string, what: string, start?: number): number | undefined {
    const readings = dateReadings(text);
    if (!readings && isMissing(text)) return undefined;
    const time = readings ? (readings.settled ?? readings[this.#order]) : (compactDate(text) ?? this.#fromNumber(text));
    if (time !== undefined && start !== undefined && isPlaceholder(time, start)) {
      this.reading.note("placeholder-date", `${quoted(text)} was taken to stand for no date.`);
      return undefined;
    }
    if (time === undefined || !(Math.abs(time) < 2e14)) {
      throw new BadRow("bad-date", `the ${what} ${quoted(text)} is not a date`, "Write it in full, as in 2024-01-31.");
    }
    this.latest = Math.max(this.latest, time);
    return time;
  }
}
