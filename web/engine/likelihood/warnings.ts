// The warnings for a fit's status, and for what is missing from its intervals.

import type * as Core from "#operations";
import type { Fit, Notice } from "../../types";
import { parametersShown } from "../../words/estimates";
import { notice, raised } from "../../words/notices";

type Result = Omit<Fit, "warnings">;

function statusWarning(fit: Result, report: Core.FitReport): Notice | false {
  const { status, limit, limitLaw, loglik, interval, request } = fit;
  const atZero = ["cure", "threshold"].filter((name) => parametersShown(fit)[name]?.estimate === 0);
  if (status === "boundary") {
    const causes = [
      ["one-sided", report.oneSided],
      ["edge", limit === fit.model],
      ["no-failures", report.failures === 0],
      ["degenerate", limit === "degenerate"],
    ] as const;
    const cause = causes.find(([, holds]) => holds)?.[0] ?? "runaway";
    return notice("fit", "boundary", { cause, limitLaw, atZero });
  }
  const byThreshold = report.unboundedByWrapper && !!request.threshold && request.fixed?.threshold === undefined;
  const localMaximum = !Number.isFinite(loglik) ? "none" : report.regular ? "regular" : "irregular";
  return status === "unbounded" && notice("fit", "unbounded", { byThreshold, localMaximum, interval, atZero });
}

export function fitWarnings(fit: Result, report: Core.FitReport, isDefective: boolean): Notice[] {
  const { status, level, interval, turningPoints, quantities, resampling, request } = fit;
  const parameters = parametersShown(fit);
  const { regular, oneSided, firstTime, lastTime } = report;
  const mayNeverFail = parameters.cure || isDefective;
  const estimates = [
    ...Object.values(parameters),
    ...turningPoints,
    ...quantities.filter(({ estimate }) => !(mayNeverFail && estimate === Infinity)),
  ];
  const isOutside = turningPoints.some(({ estimate }) => estimate > lastTime || estimate < firstTime);
  const isOpen = turningPoints.some(({ lower, upper }) => lower === 0 || upper === Infinity);
  const lacksInterval = estimates.some(({ lower, upper }) => lower === null || upper === null);
  const overflows = Object.values(parameters).some(({ estimate, se }) => !Number.isFinite(estimate) || se === 0);
  const hasOddRefits = resampling && resampling.noMaximum + resampling.noTurn + resampling.failed > 0;
  return raised(
    statusWarning(fit, report),
    oneSided && notice("fit", "weibayes", { level }),
    isOutside && notice("fit", "turn-outside-data"),
    regular && interval === "profile" && isOpen && notice("fit", "open-interval"),
    regular && lacksInterval && notice("fit", "interval-missing", { interval }),
    status === "interior" && overflows && notice("fit", "parameter-out-of-range"),
    hasOddRefits && notice("fit", "irregular-refits", { ...resampling, status }),
    request.bootstrap && interval !== "bootstrap" && notice("request", "unused-field", { interval }),
  );
}
