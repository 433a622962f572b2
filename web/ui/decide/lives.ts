import { html } from "lit";
import type { Answer, BoundedAnswer, Decision } from "../../engine/types";
import { exact, figure, levelName, percent, share, shareSpan, span, withInterval, withUnit } from "../../words/numbers";
import { chart } from "../chart/chart-element";
import { NOT_NEGATIVE, PERCENTAGE, POSITIVE, roundNumber } from "../fragments/inputs";
import { verdict } from "../fragments/verdict";
import { titled } from "../plots/time-axis";
import { table, terms } from "../widgets";
import { residualLifePlot } from "./plots";
import { type Asking, answered, beyondData, decide } from "./question";

const timeRow = (name: string, { estimate, lower, upper }: Answer, bound: number | null = null) => [
  name,
  figure(estimate),
  span(lower, upper),
  figure(bound),
];

function usefulLifeRows({ usefulLife }: Decision) {
  if (!usefulLife || usefulLife.probability < 0.5) return [];
  return [timeRow("Useful life starts", usefulLife.start), timeRow("Useful life ends", usefulLife.end)];
}

function usefulLifeInWords({ usefulLife, basis }: Decision, within: number, unit: string): string {
  if (!usefulLife) return "Under this model the rate has no lowest level, so there is no useful-life span.";
  const { probability, start, end } = usefulLife;
  if (probability < 0.5) return `The failure rate may well have no lowest level (${percent(1 - probability)}).`;
  const given = basis === "posterior" && probability < 1 ? `, if it has one (${percent(probability)})` : "";
  return `From ${withUnit(span(start.estimate, end.estimate), unit)} the rate stays within ${exact(within)}% of its lowest level${given}.`;
}

export function lifeQuestion(asking: Asking) {
  const { inputs, typicalLife, scene } = asking;
  const { unit } = scene;
  const failed = inputs.number("b-life", "Share failed, for the B-life (%)", 10, PERCENTAGE);
  const age = inputs.number("at-age", titled("Age of interest", unit), roundNumber(typicalLife / 2), NOT_NEGATIVE);
  const withinPercent = inputs.number("within", "Useful life: rate within (%)", 10, POSITIVE);
  const request = { bLife: failed / 100, reliability: age, meanLife: { age }, usefulLife: { withinPercent } };

  return answered(asking, { name: "Finding lives", request, run: decide }, (decision, asked) => {
    const life = decision.bLife?.[0] as BoundedAnswer;
    const surviving = decision.reliability?.[0] as BoundedAnswer;
    const { mean, residual } = decision.meanLife as NonNullable<Decision["meanLife"]>;
    const [level, name, at] = [levelName(decision.level), exact(100 * asked.bLife), exact(asked.reliability)];
    const least = surviving.oneSided.lower;
    const rows = [
      timeRow(`B${name} life`, life, life.oneSided.lower),
      [`Reliability at ${at}`, share(surviving.estimate), shareSpan(surviving), least === null ? "–" : share(least)],
      timeRow("Mean life", mean),
      timeRow(`Mean life left at ${at}`, residual),
      ...usefulLifeRows(decision),
    ];
    return html`${verdict(
      `${name}% of units fail by ${withInterval(life, decision.level, unit)}.`,
      beyondData(asking, "That age", life.estimate),
      usefulLifeInWords(decision, asked.usefulLife.withinPercent, unit),
    )}
    ${table("Lives and reliability", [unit ? `Times in ${unit}` : "Quantity", "Estimate", `${level} interval`, "At least"], rows)}
    ${terms({ "At least": `a one-sided bound that holds at ${level}.` })}
    ${Number.isFinite(mean.estimate) ? chart(residualLifePlot, decision, unit) : ""}`;
  });
}
