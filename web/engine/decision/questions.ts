// The schema of each question that `decide` takes.

import * as v from "valibot";
import type { BurnInGoal, BurnInRequest } from "../../types";
import { InputError } from "../input-error";
import { optionsFor } from "../request/options";
import { age, finite, listOf, oneOf, positive, wholeNumber } from "../request/schemas";
import { phasesSchema } from "./phases";

const MOST_ANSWERS = 50;

const cost = v.pipe(finite, v.minValue(0, "a cost of 0 or more"));
const positiveCost = v.pipe(finite, v.gtValue(0, "a cost greater than 0"));
const fraction = v.pipe(
  finite,
  v.check((p) => p > 0 && p < 1, "a fraction between 0 and 1 (0.1 for the B10 life)"),
);

const oneOrMore = (item: v.GenericSchema<number>) =>
  v.pipe(
    v.unknown(),
    v.transform((given) => (typeof given === "number" ? [given] : (given as number[]))),
    listOf(item, MOST_ANSWERS),
  );

function withGoal(burnIn: BurnInRequest): BurnInRequest & { goal: BurnInGoal } {
  const { mission, failureCost, costPerTime, scrapCost } = burnIn;
  const costed = [failureCost, costPerTime, scrapCost].some((given) => given !== undefined);
  const goal = burnIn.goal ?? (costed ? "cost" : mission === undefined ? "residual-life" : "reliability");
  const needed = { cost: { mission, failureCost }, reliability: { mission }, "residual-life": {} }[goal];
  for (const [name, value] of Object.entries(needed)) {
    if (value === undefined) throw new InputError("missing-field", `The goal "${goal}" needs "burnIn.${name}".`);
  }
  return { ...burnIn, goal };
}

/** What `decide` can be asked. */
export const questions = {
  bLife: v.optional(oneOrMore(fraction)),
  reliability: v.optional(oneOrMore(age)),
  restrictedMean: v.optional(positive),
  meanLife: v.optional(
    v.pipe(
      v.unknown(),
      v.transform((given) => (given === true ? {} : given === false ? undefined : (given as object))),
      v.optional(optionsFor("meanLife", { age: v.optional(age, 0) })),
    ),
  ),
  usefulLife: v.optional(optionsFor("usefulLife", { withinPercent: positive })),
  phases: v.optional(phasesSchema),
  burnIn: v.optional(
    v.pipe(
      optionsFor("burnIn", {
        goal: v.optional(oneOf("reliability", "residual-life", "cost")),
        mission: v.optional(positive),
        failureCost: v.optional(cost),
        costPerTime: v.optional(cost),
        scrapCost: v.optional(cost),
        maxTime: v.optional(positive),
      }),
      v.transform(withGoal),
    ),
  ),
  replacement: v.optional(optionsFor("replacement", { plannedCost: positiveCost, failureCost: positiveCost })),
  warranty: v.optional(
    optionsFor("warranty", {
      period: positive,
      units: v.optional(wholeNumber(1, 1e12)),
      costPerClaim: v.optional(cost),
      remedy: v.optional(oneOf("refund", "repair", "replace")),
    }),
  ),
};
