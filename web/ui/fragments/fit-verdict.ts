import { type FitVerdict, fitVerdict, hasOwnCurve, visibleMisfit } from "../../words/doubts";
import type { Answered } from "../analysis/results";
import type { Scene } from "../scene";

/** What the tests of fit say, or else what the survival chart shows. */
export function verdictOnFit(
  { checks, fit }: Scene,
  { request, empirical, posterior }: Answered,
): FitVerdict | undefined {
  const tested = checks.value && fitVerdict(checks.value);
  const testIsComing = checks.status === "running" || fit.status === "running";
  const comparable = posterior && hasOwnCurve(request);
  if (tested?.grade === "poor" || !comparable || testIsComing) return tested;
  return visibleMisfit(posterior, fit.value, empirical) ?? tested;
}
