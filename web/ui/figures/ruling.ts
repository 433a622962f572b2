// Asks the engine for the scale of a probability paper.

import type { Engine } from "../../types";
import type { Transform } from "../chart/plot";
import { RULED_SHARES, ruling } from "./paper";
import type { Paper } from "./probability-plot";

export async function rulingOf(engine: Engine, { model, parameters }: Paper, signal: AbortSignal): Promise<Transform> {
  const standard = Object.fromEntries(Object.entries(parameters).map(([name, [, value]]) => [name, value]));
  const { quantiles } = await engine.describe({ model, parameters: standard, probabilities: RULED_SHARES }, { signal });
  return ruling(quantiles);
}
