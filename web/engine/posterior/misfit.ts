/** Asks the core whether a posterior's survival curve misses the data's own band. */
import type * as Core from "#operations";
import type { Curves, Misfit } from "../../types";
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
