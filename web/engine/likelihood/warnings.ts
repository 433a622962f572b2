// The words for a fit's status, and for what is missing from its intervals.

import type * as Core from "#operations";
import type { Fit, Notice } from "../../types";
import { grouped } from "../../words/grouped";

type Result = Omit<Fit, "warnings">;

/** For a fit at which only the cure fraction or the threshold is at an end of its range. */
function wrapperEdgeMessage({ parameters: { cure, threshold } }: Result): string {
  const absent = [cure?.estimate === 0 && "cure fraction", threshold?.estimate === 0 && "threshold"].filter(Boolean);
  if (absent.length > 0) {
    const what = absent.join(" and the ");
    return `The best fit has the ${what} at 0, the end of its range, so there are no intervals. That does not show that there is none: use the Bayesian answer for how large it could be, or fit without the ${what}.`;
  }
  return "The best fit has the threshold as late as the first failure or the inspection before it allows. The likelihood is not smooth there, so there are no intervals. Use the Bayesian answer.";
}

function boundaryMessage(fit: Result, { failures, oneSided }: Core.FitReport): string {
  const { limit, limitLaw } = fit;
  if (oneSided) return "No unit has failed, so life has no estimate and no upper bound: only a lower one.";
  if (limit === fit.model) return wrapperEdgeMessage(fit);
  if (failures === 0) {
    return "No unit has failed, so the likelihood has no maximum: the longer the life, the better it fits. There is no estimate to give.";
  }
  if (limit === "degenerate") {
    return "The likelihood has no maximum: a law under which every unit fails at one age fits this data perfectly. Use the Bayesian answer.";
  }
  const destination = limitLaw
    ? `towards a different law (${limitLaw.name}: ${limitLaw.formula}). The fitted curve is that law's, and has no intervals`
    : "as some parameters run to 0 or infinity, so there are no estimates or intervals";
  return `The likelihood has no maximum: it keeps rising ${destination}. Use the Bayesian answer.`;
}

function unboundedThresholdMessage(fit: Result, { regular }: Core.FitReport): string {
  const cause = "The likelihood is unbounded: it rises without limit as the threshold nears the first failure.";
  if (!Number.isFinite(fit.loglik))
    return `${cause} It has no local maximum on the way, so there is no estimate. Fit without the threshold, fix it, or use the Bayesian answer.`;
  if (!regular) return `${cause} What is shown is a local maximum. ${wrapperEdgeMessage(fit)}`;
  const advice = fit.interval === "wald" ? " Wald intervals are unreliable here: use the profile interval." : "";
  return `${cause} What is shown is the local maximum before that, which is the usual estimate, with intervals around it.${advice}`;
}

function weibayesWarnings({ level }: Result, { oneSided }: Core.FitReport): Notice[] {
  const message = `The lower bounds are one-sided, at ${Number((100 * level).toPrecision(6))}% (Weibayes). They hold only if the law and its fixed parameters are right, which data without failures cannot check.`;
  return oneSided ? [{ code: "weibayes", message }] : [];
}

function statusWarnings(fit: Result, report: Core.FitReport): Notice[] {
  if (fit.status === "interior") return [];
  if (fit.status === "boundary") return [{ code: "boundary", message: boundaryMessage(fit, report) }];
  if (report.unboundedByWrapper && fit.request.threshold && fit.request.fixed?.threshold === undefined)
    return [{ code: "unbounded", message: unboundedThresholdMessage(fit, report) }];
  const shown = Number.isFinite(fit.loglik)
    ? `What is shown is only the best local maximum that was found, ${report.regular ? "with intervals around it" : "without intervals"}`
    : "No local maximum was found either";
  const message = `The likelihood is unbounded: this law can put an infinitely sharp peak on one failure. ${shown}. Use the Bayesian answer.`;
  return [{ code: "unbounded", message }];
}

function turnWarnings({ interval, turningPoints }: Result, { regular, firstTime, lastTime }: Core.FitReport): Notice[] {
  const warnings: Notice[] = [];
  if (turningPoints.some(({ estimate }) => estimate > lastTime || estimate < firstTime)) {
    const message =
      "The fitted hazard turns outside the ages observed, so that turn comes from the law's form rather than from the data.";
    warnings.push({ code: "turn-outside-data", message });
  }
  if (!regular) return warnings;
  if (interval === "profile" && turningPoints.some(({ lower, upper }) => lower === 0 || upper === Infinity)) {
    const message =
      "The profile interval of the turning point is open: the data does not rule out a hazard that never turns.";
    warnings.push({ code: "open-interval", message });
  }
  return warnings;
}

function intervalWarnings(
  { status, interval, parameters, turningPoints, quantities, resampling }: Result,
  { regular }: Core.FitReport,
): Notice[] {
  const warnings: Notice[] = [];
  const estimates = [
    ...Object.values(parameters),
    ...turningPoints,
    ...quantities.filter(({ estimate }) => !(parameters.cure && estimate === Infinity)),
  ];
  if (regular && estimates.some(({ lower, upper }) => lower === null || upper === null)) {
    const advice = interval === "profile" ? "Use the Bayesian answer" : "Try the profile interval";
    warnings.push({
      code: "interval-missing",
      message: `Some ${interval} intervals could not be found and are left out. ${advice}.`,
    });
  }
  if (
    status === "interior" &&
    Object.values(parameters).some(({ estimate, se }) => !Number.isFinite(estimate) || se === 0)
  ) {
    const message =
      "A maximum exists, but one of its parameters is too large or too small for a number to hold. Unless the times are extreme in their unit, this law suits the data badly.";
    warnings.push({ code: "parameter-out-of-range", message });
  }
  if (!resampling) return warnings;
  const { replicates, noMaximum, noTurn, failed } = resampling;
  const effects = [
    noMaximum > 0 &&
      `${grouped(noMaximum)} had no maximum and ${status === "interior" ? "count at their limit" : "count at their limit or, with none, are left out"}`,
    noTurn > 0 && `${grouped(noTurn)} had no such turn, so its interval holds only if there is one`,
    failed > 0 && `${grouped(failed)} could not be fitted`,
  ].filter(Boolean);
  if (effects.length > 0)
    warnings.push({ code: "irregular-refits", message: `Of ${grouped(replicates)} refits, ${effects.join("; ")}.` });
  return warnings;
}

function requestWarnings({ interval, request }: Result): Notice[] {
  if (request.bootstrap === undefined || interval === "bootstrap") return [];
  const message = `The request's field "bootstrap" is not used, because "interval" is "${interval}" and not "bootstrap".`;
  return [{ code: "unused-field", message }];
}

export function fitWarnings(fit: Result, report: Core.FitReport): Notice[] {
  return [
    ...statusWarnings(fit, report),
    ...weibayesWarnings(fit, report),
    ...turnWarnings(fit, report),
    ...intervalWarnings(fit, report),
    ...requestWarnings(fit),
  ];
}
