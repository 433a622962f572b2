// The warnings for what the core found while fitting a law-free model.
import type * as Core from "#operations";
import type { LawFreeModel, Notice } from "../../types";
import { notice, raised } from "../../words/notices";

/** With fewer failures than this, even a threefold change in the rate is seldom seen. */
const FEW_FAILURES = 10;
/** A turn needs three periods, and is seen in so few only by luck. */
const FEW_PERIODS = 5;

export function lawFreeWarnings(model: LawFreeModel, found: Core.LawFreePosterior): Notice[] {
  const { failures, isGrouped, period, bins, unwatched, dispersion, converged } = found.findings;
  const { firstAge, lastAge } = found.hazardDraws;
  const [from, to = 0] = unwatched;
  return raised(
    failures === 0 && notice("law-free", "no-failures"),
    failures > 0 && failures < FEW_FAILURES && notice("law-free", "few-failures", { count: failures }),
    isGrouped && notice("law-free", "whole-periods", { period }),
    bins < FEW_PERIODS && notice("law-free", "few-periods"),
    firstAge > 0 && notice("law-free", "late-entry", { age: firstAge }),
    from !== undefined && notice("law-free", "unwatched-ages", { from, to }),
    found.times.some((time) => time > lastAge) && notice("law-free", "times-beyond-data", { age: lastAge }),
    dispersion > 1 && notice("law-free", "irregular-hazard", { model }),
    !converged && notice("law-free", "not-converged"),
  );
}
