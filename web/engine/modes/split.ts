/** Cause-specific data: for each failure mode, the same units with the failures of every other mode censored. */

import type { Data } from "../../types";
import { InputError } from "../input-error";
import { shown } from "../request/data";
import { observationsOf, rowError } from "../request/observations";

const MOST_MODES = 20;

export type Mode = { name: string; failures: number; data: Data };

/** Most failures first. A failure known only to an interval is censored at its middle. */
export function splitByMode(given: Data): Mode[] {
  const { mode, ...data } = given;
  if (!mode) {
    throw new InputError(
      "no-modes",
      'The data has no "mode": give the cause of each failure, and "" for a running unit.',
    );
  }
  const { lower, upper, entry, count } = observationsOf(data);
  const failures = new Map<string, number>();
  upper.forEach((end, row) => {
    const [name = "", units = 1] = [mode[row], count[row]];
    if (units === 0) return;
    if (end === Infinity && name) throw rowError(row, "bad-mode", `a unit still running has the mode ${shown(name)}`);
    if (end < Infinity && !name) throw rowError(row, "bad-mode", 'a failure has no mode. Call it "unknown" if it is');
    if (name) failures.set(name, (failures.get(name) ?? 0) + units);
  });
  if (failures.size === 0) throw new InputError("no-modes", "No unit has failed, so there are no failure modes.");
  if (failures.size > MOST_MODES) {
    throw new InputError("too-many-modes", `There are more than ${MOST_MODES} failure modes. Merge the rare ones.`);
  }

  const censoringAge = (row: number) => {
    const [from, to] = [Math.max(lower[row] as number, entry[row] ?? 0), upper[row] as number];
    return to === Infinity ? from : from + (to - from) / 2;
  };
  const dataOf = (name: string): Data =>
    "time" in data
      ? { ...data, status: Array.from(upper, (end, row) => Number(end < Infinity && mode[row] === name)) }
      : {
          ...data,
          lower: Array.from(lower, (from, row) => (mode[row] === name ? from : censoringAge(row))),
          upper: Array.from(upper, (to, row) => (mode[row] === name ? to : Infinity)),
        };
  return [...failures]
    .sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1))
    .map(([name, failures]) => ({ name, failures, data: dataOf(name) }));
}
