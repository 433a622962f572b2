// What a fit and a posterior say alike of a model's covariates and wrappers: ratios, stresses, assumptions, warnings.

import type * as Core from "#operations";
import type { Assumption, Effects, Notice } from "../../types";
import { grouped } from "../../words/grouped";
import type { Prepared } from "./analysis";
import { shown } from "./data";

const rounded = (value: number, digits: number) => Number(value.toPrecision(digits));

function statementOf({ effect, parameters }: Prepared): string {
  const among = parameters.some(({ role }) => role === "cure") ? " of the units that can fail" : "";
  if (effect === "time")
    return `Covariates only stretch or shrink the lives${among}: the hazard has one shape for all, and survival curves cannot cross.`;
  if (effect === "hazard")
    return `Covariates multiply the hazard${among} by the same factor at every age: it has one shape for all, and survival curves cannot cross.`;
  return `Covariates change only the parameter ${effect}; the others are the same for all.`;
}

export function assumptionOf(prepared: Prepared, review: Core.ModelReview): { assumption?: Assumption } {
  if (prepared.design.coefficients.length === 0) return {};
  return { assumption: { effect: prepared.effect, statement: statementOf(prepared), test: review.assumption } };
}

/** For the free coefficients: the estimate of each, that of its exponential, and that of minus it. */
export type Coefficients<Value> = [name: string, own: Value, ratio: Value, negated: Value][];

export function effectsOf<Value>(
  prepared: Prepared,
  review: Core.ModelReview,
  coefficients: Coefficients<Value>,
): Effects<Value> {
  const { effect, design, parameters } = prepared;
  const ratios = Object.fromEntries(coefficients.map(([name, , ratio]) => [name, ratio]));
  const effects: Effects<Value> = { timeRatios: effect === "time" ? ratios : {}, ...assumptionOf(prepared, review) };
  if (effect === "hazard") effects.hazardRatios = ratios;
  if (parameters.some(({ name, range }) => name === effect && range !== "real")) effects.parameterRatios = ratios;
  const stresses = coefficients.flatMap(([name, own, , negated]) => {
    const { transform } = design.covariates.find((covariate) => covariate.name === name) ?? {};
    if (!transform || effect !== "time") return [];
    return [[name, transform === "log" ? { transform, exponent: negated } : { transform, activationEnergy: own }]];
  });
  if (stresses.length > 0) effects.stresses = Object.fromEntries(stresses);
  return effects;
}

/** Where results are taken at a mean that describes no unit, or no use. */
export function meanWarnings({ design, unset }: Prepared): Notice[] {
  const named = (wanted: (covariate: (typeof design.covariates)[number]) => unknown) =>
    design.covariates
      .filter((covariate) => unset.includes(covariate.name) && wanted(covariate))
      .map(({ name }) => shown(name))
      .join(" and ");
  const groups = named(({ levels, twoValued, transform }) => !transform && (levels || twoValued));
  const stresses = named(({ transform }) => transform);
  const warnings: Notice[] = [];
  if (groups) {
    const message = `Curves, turning points and lives are given at the mean of ${groups}, which is no real unit and not the mixture of the groups. Choose a value with "at".`;
    warnings.push({ code: "average-unit", message });
  }
  if (stresses) {
    const message = `Curves and lives are given at the test's mean stress. For life in use, give the use level of ${stresses} with "at".`;
    warnings.push({ code: "no-use-stress", message });
  }
  return warnings;
}

export function reviewWarnings({ effect }: Prepared, review: Core.ModelReview): Notice[] {
  const { plateau, stillSusceptible, assumption, assumptionRejected } = review;
  const warnings: Notice[] = [];
  if (plateau) {
    const message = `The data ends in a plateau: ${grouped(plateau.units)} units were watched beyond the last failure, at ${rounded(plateau.from, 4)}, and none failed. Some may never fail, which this model rules out. Try a cure fraction.`;
    warnings.push({ code: "plateau", message });
  }
  if (stillSusceptible !== null) {
    const message = `Follow-up is too short to tell the cure fraction: the data has not levelled off. By this model ${Math.round(100 * stillSusceptible)}% of those left at the end will still fail, but that comes from the law's form, and another law may say otherwise.`;
    warnings.push({ code: "short-follow-up", message });
  }
  if (assumption && assumptionRejected) {
    const assumed =
      { time: "one shape for all", hazard: "proportional hazards" }[effect] ?? `an effect on ${effect} alone`;
    const p = assumption.p < 0.001 ? "p < 0.001" : `p = ${rounded(assumption.p, 1)}`;
    const message = `The data rejects this model's assumption of ${assumed} (${p}). The true curves may cross, so its ratios and comparisons can mislead. Fit each group by itself.`;
    warnings.push({ code: "assumption-rejected", message });
  }
  return warnings;
}

/** Only for a posterior: a fit's status says as much. */
export function tiedThresholdWarnings({ tiedThreshold }: Core.ModelReview): Notice[] {
  const message =
    "Several failures are tied at the first age, which draws the threshold onto it and can make the posterior improper. If the times were rounded, give them as intervals.";
  return tiedThreshold ? [{ code: "tied-threshold", message }] : [];
}
