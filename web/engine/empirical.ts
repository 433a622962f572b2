/** `empirical`: Kaplan-Meier or Turnbull, with their median and restricted mean, and the other estimates that need no law. */

import * as v from "valibot";
import type * as Core from "#operations";
import type { Empirical, EmpiricalRequest, Notice } from "../types";
import { rounded } from "../words/rounded";
import type { Call } from "./call";
import { type Unpacked, unpacked } from "./operations";
import { dataSchema, MOST_ROWS } from "./request/data";
import { observationsOf } from "./request/observations";
import { DEFAULT_LEVEL, level, positive, wholeNumber } from "./request/schemas";

export const empiricalEntries = { maxSteps: v.optional(wholeNumber(2, MOST_ROWS)), horizon: v.optional(positive) };

const schema = v.object({ data: dataSchema, level, ...empiricalEntries });

function warningsFor(found: Unpacked<Core.Empirical>): Notice[] {
  const { converged, exhaustedEarly, firstEntry, horizonBeyondData, restrictedMean, range } = found;
  const warnings: Notice[] = [];
  if (!converged) {
    warnings.push({
      code: "estimate-not-converged",
      message: "Turnbull's estimate was stopped before it had fully settled, so its steps are approximate.",
    });
  }
  if (exhaustedEarly) {
    warnings.push({
      code: "risk-set-emptied",
      message:
        "Every unit under watch failed before the later ones entered, so the data's own survival curve falls to 0 too early. Fitted laws do not have this fault.",
    });
  }
  if (firstEntry > 0) {
    warnings.push({
      code: "late-entry",
      message: `No unit was watched before age ${rounded(firstEntry)}, so the data's own survival curve is that of units which reached that age.`,
    });
  }
  if (horizonBeyondData) {
    warnings.push({
      code: "beyond-data",
      message: `The horizon (${rounded(restrictedMean.horizon)}) is beyond the last observation (${rounded(range[1] as number)}). The restricted mean takes it that nothing fails in between, so it is an upper bound.`,
    });
  }
  return warnings;
}

export async function empirical(call: Call, request: EmpiricalRequest): Promise<Empirical> {
  const { data, level = DEFAULT_LEVEL, maxSteps = 0, horizon = null } = call.parse(schema, request);
  const found = unpacked(await call.run("empirical", { data: observationsOf(data), level, maxSteps, horizon }));
  const { turnbull, converged, exhaustedEarly, firstEntry, horizonBeyondData, range, median, ...estimates } = found;
  return {
    method: turnbull ? "turnbull" : "kaplan-meier",
    range: range as [number, number],
    ...estimates,
    median: { ...median, se: null },
    warnings: warningsFor(found),
  };
}
