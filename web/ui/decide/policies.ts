import { html } from "lit";
import type { BurnInRequest, DecideRequest, Decision, Engine, Policy } from "../../engine/types";
import { digitsFor, exact, figure, levelName, percent, perUnit, span, withUnit } from "../../words/numbers";
import { chart } from "../chart/chart-element";
import type { Call } from "../jobs";
import { titled } from "../plots/time-axis";
import { NOT_NEGATIVE, POSITIVE, roundNumber, wholeUpTo } from "./inputs";
import { policyPlot, warrantyPlot } from "./plots";
import { type Asking, answered, share, verdict, withInterval } from "./question";

export const decide = (engine: Engine, request: DecideRequest, call: Call) => engine.decide(request, call);

/** How probable a gain must be for a policy to be advised without a hedge. */
const FIRM_FROM = 0.6;

/** How sure the choice is. `nothing` names doing nothing. */
function doubt({ worthwhile, time, probabilityNothingBetter: chance }: Policy, level: number, nothing: string): string {
  if (!worthwhile) return chance === null ? "" : `The probability that ${nothing} is truly best is ${percent(chance)}.`;
  const range =
    time.lower === null ? "" : `The truly best time may be ${span(time.lower, time.upper)} (${levelName(level)}). `;
  return chance === null ? range : `${range}The probability that ${nothing} would be better is ${percent(chance)}.`;
}

/** The best policy on average need not be the one that is probably best; it is then no firm advice. */
function advice({ worthwhile, gain, probabilityNothingBetter: chance }: Policy, firm: string, hedged: string): string {
  const mayLose = chance === null ? gain.lower !== null && gain.lower <= 0 : chance > 1 - FIRM_FROM;
  const mayMiss = chance !== null && chance < 0.5;
  return (worthwhile ? mayLose : mayMiss) ? hedged : firm;
}

/** "from 173.04 to 173.00": enough figures to show a small change. */
function change({ baseline, value }: Policy, reads: (value: number, digits: number) => string = figure): string {
  const digits = digitsFor(Math.min(baseline.estimate, value.estimate), Math.max(baseline.estimate, value.estimate));
  return `from ${reads(baseline.estimate, digits)} to ${reads(value.estimate, digits)}`;
}

function beyondData({ scene }: Asking, { worthwhile, time }: Policy) {
  const beyond = worthwhile && time.estimate > scene.shown.empirical.range[1];
  return beyond && "That is beyond the last observation, so it rests on the law alone.";
}

function burnInVerdict(asking: Asking, { burnIn, level }: Decision) {
  const { unit } = asking.scene;
  const policy = burnIn as NonNullable<Decision["burnIn"]>;
  const { goal, worthwhile, atLimit, time, baseline, gain, failedBefore } = policy;
  const [subject, reads] = {
    cost: ["expected cost of a delivered unit", figure],
    reliability: ["share that survives the mission", share],
    "residual-life": [
      "mean life of a delivered unit",
      (life: number, digits?: number) => withUnit(figure(life, digits), unit),
    ],
  }[goal] as [string, (value: number, digits?: number) => string];
  const sure = doubt(policy, level, "skipping burn-in");
  if (!worthwhile) {
    return verdict(
      advice(policy, "Do not burn in.", "Do not burn in yet: the data cannot tell what length would pay."),
      `The ${subject} is ${reads(baseline.estimate)}, and no burn-in time improves it.`,
      sure,
    );
  }
  const points = (part: number | null) => (part === null ? null : 100 * part);
  const inPoints = { estimate: 100 * gain.estimate, lower: points(gain.lower), upper: points(gain.upper) };
  const gained = goal === "reliability" ? withInterval(inPoints, level, "points") : withInterval(gain, level);
  const length = withUnit(figure(time.estimate), unit);
  return verdict(
    advice(
      policy,
      atLimit ? `Burn in for as long as you can: at least ${length}.` : `Burn in for about ${length}.`,
      `Burn-in may not pay. The best bet is ${atLimit ? "at least" : "about"} ${length}.`,
    ),
    `The ${subject} goes ${change(policy, reads)}, a gain of ${gained}; ${share(failedBefore)} of units fail in burn-in.`,
    sure,
    beyondData(asking, policy),
  );
}

export function burnInQuestion(asking: Asking) {
  const { inputs, typicalLife, scene } = asking;
  const goal = inputs.choice("burn-in-goal", "Aim", {
    cost: "Lowest cost",
    reliability: "Most survive the mission",
    "residual-life": "Longest life after delivery",
  });
  const burnIn: BurnInRequest = { goal };
  if (goal !== "residual-life") {
    burnIn.mission = inputs.number(
      "mission",
      titled("Mission length", scene.unit),
      roundNumber(typicalLife / 4),
      POSITIVE,
    );
  }
  if (goal === "cost") {
    burnIn.failureCost = inputs.number("field-cost", "Cost of a failure in the field", 1000, NOT_NEGATIVE);
    const perTime = `Cost of burn-in ${perUnit(scene.unit)}`;
    burnIn.costPerTime = inputs.number("burn-in-cost", perTime, roundNumber(20 / typicalLife), NOT_NEGATIVE);
    burnIn.scrapCost = inputs.number("scrap-cost", "Cost of a unit lost in burn-in", 50, NOT_NEGATIVE);
  }
  return answered(
    asking,
    { name: "Weighing burn-in", request: { burnIn }, run: decide },
    (decision) => html`${burnInVerdict(asking, decision)}${chart(policyPlot, decision, scene.unit)}`,
  );
}

function replacementVerdict(asking: Asking, { replacement, level }: Decision) {
  const policy = replacement as Policy;
  const { worthwhile, time, baseline, gain, failedBefore } = policy;
  const sure = doubt(policy, level, "running to failure");
  const per = perUnit(asking.scene.unit);
  if (!worthwhile) {
    const rate = figure(baseline.estimate);
    return verdict(
      advice(
        policy,
        "Run to failure.",
        "Run to failure for now: the data cannot tell what age of replacement would pay.",
      ),
      `That costs ${rate} ${per}, and no planned replacement is cheaper.`,
      sure,
    );
  }
  const age = `an age of about ${withUnit(figure(time.estimate), asking.scene.unit)}`;
  return verdict(
    advice(policy, `Replace at ${age}.`, `Planned replacement may not pay. The best bet is ${age}.`),
    `The cost ${per} goes ${change(policy)}, a saving of ${withInterval(gain, level)}; ${share(failedBefore)} of units still fail first.`,
    sure,
    beyondData(asking, policy),
  );
}

export function replacementQuestion(asking: Asking) {
  const { inputs, scene } = asking;
  const replacement = {
    plannedCost: inputs.number("planned-cost", "Cost of a planned replacement", 100, POSITIVE),
    failureCost: inputs.number("failure-cost", "Cost of a replacement after failure", 1000, POSITIVE),
  };
  return answered(
    asking,
    { name: "Weighing replacement", request: { replacement }, run: decide },
    (decision) => html`${replacementVerdict(asking, decision)}${chart(policyPlot, decision, scene.unit)}`,
  );
}

export function warrantyQuestion(asking: Asking) {
  const { inputs, typicalLife, scene } = asking;
  const warranty = {
    period: inputs.number("period", titled("Warranty period", scene.unit), roundNumber(typicalLife / 4), POSITIVE),
    units: inputs.number("sold", "Units sold", 1000, wholeUpTo(1, 1e12)),
    costPerClaim: inputs.number("claim-cost", "Cost of a claim", 100, NOT_NEGATIVE),
    remedy: inputs.choice("remedy", "A failed unit is", {
      refund: "Refunded, once",
      repair: "Repaired, as bad as old",
      replace: "Replaced by a new one",
    }),
  };
  return answered(asking, { name: "Counting claims", request: { warranty }, run: decide }, (decision, asked) => {
    const { claims, cost } = decision.warranty as NonNullable<Decision["warranty"]>;
    const { units, period } = asked.warranty;
    return html`${verdict(
      `Expect about ${withInterval(claims, decision.level, "claims")}.`,
      `On ${exact(units)} units over ${withUnit(exact(period), scene.unit)}, they cost ${withInterval(cost, decision.level)}.`,
      "The interval is for the expected number; the number itself also varies by chance.",
    )}${chart(warrantyPlot, decision, period, scene.unit)}`;
  });
}
