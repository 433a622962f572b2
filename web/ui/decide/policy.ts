import type { Decision, Policy } from "../../engine/types";
import { digitsFor, figure, levelName, percent, span } from "../../words/numbers";

/** The warnings that `advice` covers. */
export const SAID_WITH_THE_ADVICE = ["burn-in-in-doubt", "replacement-in-doubt"];

/** How sure the choice is. `nothing` names doing nothing. */
export function doubt(
  { worthwhile, time, probabilityNothingBetter: chance }: Policy,
  level: number,
  nothing: string,
): string {
  if (!worthwhile) return chance === null ? "" : `The probability that ${nothing} is truly best is ${percent(chance)}.`;
  const range =
    time.lower === null ? "" : `The truly best time may be ${span(time.lower, time.upper)} (${levelName(level)}). `;
  return chance === null ? range : `${range}The probability that ${nothing} would be better is ${percent(chance)}.`;
}

/** The best policy on average need not be the one that is probably best; it is then no firm advice. */
export function advice({ warnings }: Decision, firm: string, hedged: string): string {
  return warnings.some(({ code }) => SAID_WITH_THE_ADVICE.includes(code)) ? hedged : firm;
}

/** "from 173.04 to 173.00": enough figures to show a small change. */
export function change({ baseline, value }: Policy, reads: (value: number, digits: number) => string = figure): string {
  const digits = digitsFor(Math.min(baseline.estimate, value.estimate), Math.max(baseline.estimate, value.estimate));
  return `from ${reads(baseline.estimate, digits)} to ${reads(value.estimate, digits)}`;
}
