import type { Data, Posterior, TurnKind } from "../../engine/types";
import { figure, percent, span } from "../../words/numbers";

/** Read off the posterior median's curve, between the two nearest points. */
export function curveAt({ curves }: Posterior, curve: "hazard" | "survival", age: number): number {
  const after = curves.time.findIndex((time) => time >= age);
  const [t0 = age, t1 = age] = curves.time.slice(after - 1);
  const [y0 = 0, y1 = 0] = curves[curve].median.slice(after - 1);
  return y0 + ((y1 - y0) * (age - t0)) / (t1 - t0);
}

export const chanceOf = (shape: string, { shapeProbabilities }: Pick<Posterior, "shapeProbabilities">) =>
  percent(shapeProbabilities[shape] ?? 0);

export function turnOf(kind: TurnKind, { turningPoints }: Pick<Posterior, "turningPoints">): string {
  const turn = turningPoints[kind];
  return turn ? `${figure(turn.median)} (${span(turn.lower, turn.upper)})` : "none";
}

/** The same pattern of failures, as if from a test this many times as large. */
export const repeated =
  (copies: number) =>
  (time: number[]): Data => ({ time, count: time.map(() => copies) });
