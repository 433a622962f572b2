// Words what the core found while fitting a law-free model.
import type * as Core from "#operations";
import type { Notice } from "../../types";
import type { LawFreeModel } from "../../types/law-free";
import { rounded } from "../../words/rounded";

/** With fewer failures than this, even a threefold change in the rate is seldom seen. */
const FEW_FAILURES = 10;
/** A turn needs three periods, and is seen in so few only by luck. */
const FEW_PERIODS = 5;

const MISFITS: Record<LawFreeModel, string> = {
  flexible: "The failure rate rises and falls more often than a hazard with two turns can",
  piecewise: "Six abrupt changes cannot follow this hazard",
};

function scarcityNotice(failures: number): Notice | false {
  if (failures === 0) {
    return {
      code: "no-failures",
      message: "No unit has failed, so the data says only that the hazard is low, and nothing about its shape.",
    };
  }
  return (
    failures < FEW_FAILURES && {
      code: "few-failures",
      message: `With only ${failures} ${failures === 1 ? "failure" : "failures"}, the probabilities of the shapes rest largely on the prior.`,
    }
  );
}

function groupingNotice({ isGrouped, period }: Core.LawFreeFindings): Notice | false {
  const message =
    period === null
      ? "Failures are tied at a few ages, as at inspections. Without a law, each is taken to have happened since the age before."
      : `Failures are recorded in whole periods of ${rounded(period)}. Without a law, each is taken to have happened within its period.`;
  return isGrouped && { code: "whole-periods", message };
}

export function lawFreeWarnings(model: LawFreeModel, found: Core.LawFreePosterior): Notice[] {
  const { findings, times } = found;
  const { firstAge, lastAge } = found.hazardDraws;
  const [gapFrom, gapTo] = findings.unwatched;
  return [
    scarcityNotice(findings.failures),
    groupingNotice(findings),
    findings.bins < FEW_PERIODS && {
      code: "few-periods",
      message: "The failures' ages are known only to within a few wide intervals, which can hide a turn or a change.",
    },
    firstAge > 0 && {
      code: "late-entry",
      message: `No unit was watched before age ${rounded(firstAge)}, so nothing is said of earlier ages, and survival is that of units which reached it.`,
    },
    gapFrom !== undefined && {
      code: "unwatched-ages",
      message: `No unit was watched between ages ${rounded(gapFrom)} and ${rounded(gapTo as number)}. The hazard there, and survival from there on, rest on the ages to either side.`,
    },
    times.some((time) => time > lastAge) && {
      code: "times-beyond-data",
      message: `No unit was watched after age ${rounded(lastAge)}. Beyond it the curves only carry the last rate on.`,
    },
    findings.dispersion > 1 && {
      code: "irregular-hazard",
      message: `${MISFITS[model]}. Times that are heaped on round values, or a seasonal rate, can do this. The answer gives only the broad course, and has been made less sure to match.`,
    },
    !findings.converged && {
      code: "not-converged",
      message:
        "The failures' intervals overlap so widely that the sampler has not converged, so these figures may be off. Ask for more draws, or compare with a law.",
    },
  ].filter((notice) => notice !== false);
}
