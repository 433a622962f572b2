// Checks each lifetime, and gathers them as data.

import type { Data } from "../../types/common";
import { grouped } from "../../words/numbers";
import type { MarkLegend } from "../cells/legends";
import type { State } from "../cells/states";
import type { Time } from "../cells/times";
import { checkLimit } from "../limits";
import { LeftOut, swappedAsLegend } from "../phrases";
import { type Choices, ReadError, type Reading } from "../reading";
import type { ReadResult } from "../types";
import { BadRow } from "./bad-row";
import { doubtWholePeriods, type Periods, periodChoices, spreadOverPeriods } from "./periods";
import { TimeCells } from "./time-cells";

/** `count` units failed in (lower, upper], having been watched from the age `entry`. */
export type Row = { lower: number; upper: number; entry: number; count: number };

export function rowAt(time: Time, state: State, entry = 0, count = 1): Row {
  const { value, upper = value } = time;
  if (state === "running") return { lower: upper === Infinity ? value : upper, upper: Infinity, entry, count };
  return { lower: state === "before" && value > 0 && upper === value ? 0 : value, upper, entry, count };
}

const zeroAdvice =
  "A lifetime law gives no chance to failing at exactly 0. If the unit failed too early to be timed, count it as " +
  "failing before the first recorded time. If it was dead on arrival, leave it out and report it separately.";

/** Checks the rows of a table or a list and gathers them, with an account of each that is left out. */
export class Rows {
  readonly times = new TimeCells();
  /** Set where failures are to be read as within their periods. */
  periods?: Periods;
  readonly #columns = { lower: [] as number[], upper: [] as number[], entry: [] as number[], count: [] as number[] };
  readonly #counts = { failed: 0, running: 0, inIntervals: 0 };
  readonly #bad = new LeftOut();
  readonly #idle = new LeftOut();
  #firstBad?: { line: number; fault: BadRow };
  /** Whether some bad row is, or may be, a unit in that state. */
  readonly #badStates = { failed: false, running: false };
  #zeros = 0;
  #sum = 0;
  #smallest = Infinity;

  /** `extras` says which columns the data is to have besides its times. */
  constructor(
    readonly reading: Reading,
    readonly extras: { entry?: boolean; count?: boolean },
  ) {
    const label = reading.options.periods;
    if (label && label !== "exact") this.periods = { label };
  }

  /** For data in which nothing but marks tells who failed. A swap says the same as the legend, and must not cancel it. */
  follow(legend: MarkLegend | undefined): void {
    if (legend?.unmarked === "running" && this.reading.options.swap) this.reading.doubt(swappedAsLegend);
    else this.times.legend = legend;
  }

  /** Runs the reading of one row, and keeps a bad one for the report. `stateOf` tells what a bad one would have been. */
  attempt(line: number, read: () => void, stateOf?: (fault: BadRow) => State | undefined): void {
    try {
      read();
    } catch (fault) {
      if (!(fault instanceof BadRow)) throw fault;
      this.#firstBad ??= { line, fault };
      this.#bad.add(line, fault.cause);
      const state = stateOf?.(fault);
      if (state) this.#badStates[state === "running" ? state : "failed"] = true;
    }
  }

  /** The row as it was kept; undefined if it says nothing and was left out. */
  add(line: number, { lower, upper, entry, count }: Row): Row | undefined {
    const { swap, zeroBefore } = this.reading.options;
    if (lower > upper) {
      throw new BadRow("lower-above-upper", `the lower bound ${lower} is greater than the upper bound ${upper}`);
    }
    if (swap) {
      if (lower < upper && upper < Infinity) {
        throw new ReadError("bad-option", `Line ${line} is an interval, so failed and running cannot be swapped.`, {
          line,
        });
      }
      upper = upper === Infinity ? lower : Infinity;
    }
    if (count === 0) return this.#leaveOut(line, "its count is 0");
    // A period that starts at a time ends after it.
    const lasts = this.periods?.label === "starting" && (upper === lower || upper === Infinity) && lower >= entry;
    if (upper === 0 && !lasts) {
      if (zeroBefore === undefined) throw new BadRow("zero-time", "a failure is recorded at time zero", zeroAdvice);
      upper = zeroBefore;
      this.#zeros += count;
    }
    const running = upper === Infinity;
    if (running && lower === entry && !lasts) return this.#leaveOut(line, "it was watched for no time");
    if (entry >= (running ? lower : upper) && !lasts) {
      throw new BadRow(
        "entry-not-before-time",
        `the entry age ${entry} is not before the time ${running ? lower : upper}`,
        "A unit must be watched for some time, and both ages count from when it was new.",
      );
    }

    const columns = this.#columns;
    checkLimit("rows", columns.lower.push(lower));
    columns.upper.push(upper);
    if (this.extras.entry) columns.entry.push(entry);
    if (this.extras.count) columns.count.push(count);
    this.#counts[running ? "running" : "failed"] += count;
    if (!running && lower < upper) this.#counts.inIntervals += count;
    this.#smallest = Math.min(this.#smallest, lower || upper);
    this.#sum += lower;
    return { lower, upper, entry, count };
  }

  #leaveOut(line: number, cause: string): undefined {
    this.#idle.add(line, cause);
  }

  /** The kind of unit of which none would be left without the bad rows. */
  get #lost(): string | undefined {
    if (this.#bad.count === 0) return undefined;
    if (this.#columns.lower.length === 0) return "row";
    if (this.#badStates.running && this.#counts.running === 0) return "unit still running";
    return this.#badStates.failed && this.#counts.failed === 0 ? "failure" : undefined;
  }

  #fault(line: number, { code, cause, advice }: BadRow): ReadError {
    const [others, lost] = [this.#bad.count - 1, this.#lost];
    const more = others > 0 ? `${grouped(others)} more ${others === 1 ? "row has" : "rows have"} a fault.` : "";
    const every = lost && others > 0 ? `Leaving them out would leave no ${lost}.` : "";
    const message = [`Line ${line}: ${cause}.`, advice, more, every].filter(Boolean).join(" ");
    const choices: Choices = [];
    if (code === "zero-time" && this.#smallest < Infinity) {
      choices.push({ label: `Count it as failing before ${this.#smallest}`, options: { zeroBefore: this.#smallest } });
      if (!lost)
        choices.push({
          label: others > 0 ? "Leave out all such rows" : "Leave it out",
          options: { skipBadRows: true },
        });
      if (this.#smallest === 1 && this.#columns.lower.every(Number.isInteger))
        choices.push(periodChoices(0, 1).starting);
    }
    const error =
      choices.length > 0 ? this.reading.question(code, message, choices, line) : new ReadError(code, message, { line });
    if (!lost) error.badRows = this.#bad.count;
    return error;
  }

  #report(): void {
    const { reading } = this;
    if (this.#bad.count > 0) reading.note("bad-rows", `${this.#bad}.`);
    if (this.#lost)
      reading.doubt(`Without the rows that were left out there is no ${this.#lost}, which may bend the answer.`);
    if (this.#idle.count > 0) reading.note("idle-rows", `${this.#idle}.`);
    if (this.#zeros > 0) {
      reading.note("zero-time", `Failures at time 0 (${this.#zeros}) count as before ${reading.options.zeroBefore}.`);
    }
    this.times.report(reading);
    const { lower } = this.#columns;
    const last = lower.at(-1) ?? 0;
    if (lower.length > 4 && !this.extras.count && Math.abs(this.#sum - 2 * last) < 1e-9 * last) {
      reading.note("possible-total", `The last time, ${last}, is the sum of the others. If it is a total, delete it.`);
    }
    if (reading.options.swap) reading.note("swapped", "Failed and still running were then swapped, as you asked.");
  }

  finish(): ReadResult {
    const { lower, upper, entry, count } = this.#columns;
    if (this.#firstBad && (!this.reading.options.skipBadRows || lower.length === 0)) {
      throw this.#fault(this.#firstBad.line, this.#firstBad.fault);
    }
    if (lower.length === 0) {
      throw new ReadError("empty", `There is no data to use. ${this.#idle.count > 0 ? `${this.#idle}.` : ""}`.trim());
    }
    this.#report();
    if (this.periods) this.#counts.inIntervals += spreadOverPeriods(this.#columns, this.periods, this.reading);
    else if (!this.reading.options.periods && this.#counts.inIntervals === 0) {
      doubtWholePeriods(this.#columns, this.times.unit, this.reading);
    }
    const data: Data = this.#counts.inIntervals > 0 ? { lower, upper } : { time: lower, status: statusOf(upper) };
    if (this.extras.entry) data.entry = entry;
    if (this.extras.count) data.count = count;
    const { unit } = this.times;
    return { data, notes: this.reading.notes, counts: this.#counts, ...(unit && { unit }) };
  }
}

/** In place, to spare memory. */
function statusOf(upper: number[]): number[] {
  for (let index = 0; index < upper.length; index++) upper[index] = upper[index] === Infinity ? 0 : 1;
  return upper;
}
