import { type DecimalMark, isInfinite, isMissing } from "../cells/numbers";
import { parseTime, type Time } from "../cells/times";
import { quoted } from "../phrases";
import type { Reading } from "../reading";
import { BadRow } from "./bad-row";

/** Reads the cells that hold times, and sees that they are all written alike. */
export class TimeCells {
  unit?: string;
  #bareTimes = false;
  #cellUnit?: string;
  readonly #styles = new Set<"marked" | "clock">();

  /** `what` names the cell in a fault. */
  read(text: string, decimal: DecimalMark, what = "time"): Time {
    const time = parseTime(text, decimal);
    if (!time) {
      if (isMissing(text)) throw new BadRow("missing-time", `the ${what} is missing${text && ` (${quoted(text)})`}`);
      if (isInfinite(text)) throw new BadRow("bad-number", `the ${what} is infinite`);
      const other = parseTime(text, decimal === "." ? "," : ".");
      const cause = other ? "has another decimal mark than the other numbers" : "is not a number";
      throw new BadRow("bad-number", `the ${what} ${quoted(text)} ${cause}`);
    }
    if (time.value < 0) throw new BadRow("negative-time", `the ${what} ${quoted(text)} is negative`);
    if (time.value === Infinity) throw new BadRow("bad-number", `the ${what} ${quoted(text)} is too large`);
    if (time.state) this.#styles.add("marked");
    if (time.clock) this.#styles.add("clock");
    this.#checkUnit(text, time.unit);
    return time;
  }

  #checkUnit(text: string, unit?: string): void {
    this.#bareTimes ||= !unit;
    this.#cellUnit ??= unit;
    if (this.#bareTimes && this.#cellUnit === "seconds") {
      throw new BadRow("mixed-units", "only some times end in “s”", "Write + after a time that is still running.");
    }
    if (!unit) return;
    this.unit ??= unit;
    if (unit !== this.unit) throw new BadRow("mixed-units", `${quoted(text)} is in ${unit}, not in ${this.unit}`);
  }

  get marked(): boolean {
    return this.#styles.has("marked");
  }

  report(reading: Reading): void {
    if (this.#styles.has("marked")) {
      reading.note(
        "marks",
        "A time marked as in 74+, 74* or >74 was read as still running, and <74 as failed before it.",
      );
    }
    if (this.#styles.has("clock")) reading.note("clock-times", "A time such as 1:30 or 1:30:00 was read as 1.5.");
  }
}
