// Age replacement: the age that gives the least long-run cost for each unit of time.
import { html } from "lit";
import type { Decision, Policy } from "../../types";
import { figure, perUnit, share, withInterval, withUnit } from "../../words/numbers";
import { verdict } from "../scene/cards";
import { POSITIVE } from "../scene/inputs";
import { policyPlot } from "./plots";
import { advice, adviceToAct, change, doubt } from "./policy";
import { type Asking, awaitingCosts, beyondData, chartOf, decide, reply } from "./question";

function replacementVerdict(asking: Asking, decision: Decision) {
  const { replacement, level } = decision;
  const policy = replacement as Policy;
  const { worthwhile, time, baseline, gain, failedBefore } = policy;
  const { unit } = asking.scene;
  const sure = doubt(policy, { level, unit, nothing: "running to failure" });
  const per = perUnit(unit);
  if (!worthwhile) {
    const rate = figure(baseline.estimate);
    return verdict(
      advice(
        decision,
        "Run to failure.",
        "Run to failure for now: the data cannot tell what age of replacement would pay.",
      ),
      `That costs ${rate} ${per}, and on average no planned replacement is cheaper.`,
      sure,
    );
  }
  const age = `an age of about ${withUnit(figure(time.estimate), unit)}`;
  return verdict(
    adviceToAct(decision, `Replace at ${age}`, `Planned replacement may not pay. The best bet is ${age}.`),
    `The cost ${per} goes ${change(policy)}, a saving of ${withInterval(gain, level)}; ${share(failedBefore)} of units still fail first.`,
    sure,
    beyondData(asking, "That age", time.estimate),
  );
}

export function replacementQuestion(asking: Asking) {
  const { inputs, scene } = asking;
  const replacement = inputs.costs(
    {
      plannedCost: ["planned-cost", "Cost of a planned replacement", 100],
      failureCost: ["failure-cost", "Cost of a replacement after failure", 1000],
    },
    POSITIVE,
  );
  if (!replacement) return awaitingCosts(asking);
  return reply(
    asking,
    { name: "Weighing replacement", request: { replacement }, method: decide },
    (decision, _, asked) =>
      html`${replacementVerdict(asked, decision)}${chartOf(asked, policyPlot, decision, scene.unit)}`,
  );
}
