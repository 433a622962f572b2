/** Asks the core whether a posterior's survival curve misses the data's own band, and words the answer. */
import type * as Core from "#operations";
import type { Curves, Misfit, Notice } from "../../types";
import { percentage } from "../../words/rounded";
import type { Call } from "../call";

/** `model` is that of the curves, where they are one law's. */
export async function misfitOf(
  call: Call,
  { time, survival }: Curves<"median">,
  { data, level, model }: Pick<Core.MisfitRequestInput, "data" | "level" | "model">,
): Promise<Misfit | null> {
  if (time.length === 0) return null;
  const request = { data, level, times: time, survival: survival.median, model: model && { ...model, data: {} } };
  return call.run("survivalMisfit", request);
}

export function misfitWarnings(misfit: Misfit | null, subject = "This law"): Notice[] {
  if (!misfit) return [];
  const where = `survival curve lies outside the data’s own band over ${percentage(misfit.share)} of the time axis`;
  const message =
    misfit.cause === "prior"
      ? `The prior holds the answer away from the data: the Bayesian ${where}. Try wider priors.`
      : `${subject} misses the data: its ${where}, so its turning point may be wrong too. Compare other models.`;
  return [{ code: "misfit", message }];
}
