// One value of a curve, with its interval.
import type { Answer, AnswerCurve } from "../types";

export const pointOf = ({ estimate, lower, upper }: AnswerCurve, place: number): Answer => ({
  estimate: estimate[place] ?? 0,
  lower: lower[place] ?? null,
  upper: upper[place] ?? null,
});

/** The value at this age of a step curve that starts at 0. */
export function stepAt(curve: AnswerCurve, age: number): Answer {
  const place = curve.time.findLastIndex((time) => time <= age);
  return pointOf(curve, place);
}
