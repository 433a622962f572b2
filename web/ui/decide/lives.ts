// How long units last: a quantile of life, survival at an age, and the restricted, whole and residual means.
import { html, nothing } from "lit";
import type { Answer, BoundedAnswer, Decision } from "../../types";
import { exact, figure, levelName, percent, share, shareSpan, span, withInterval, withUnit } from "../../words/numbers";
import { capital, type Vocabulary } from "../../words/vocabulary";
import { chart } from "../chart/chart-element";
import { titled } from "../chart/curves/time-axis";
import { horizonField } from "../scene/basis";
import { NOT_NEGATIVE, PERCENTAGE, POSITIVE, roundNumber } from "../scene/inputs";
import { verdict } from "../scene/verdict";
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

function quantileName({ id }: Vocabulary, percentage: string): string {
  if (id === "parts") return `B${percentage} life`;
  return percentage === "50" ? "Median survival" : `Time to ${percentage}% with the event`;
}

function questionsOf({ inputs, typicalLife, scene, lawFree, empirical }: Asking) {
  const { unit, words } = scene;
  const isParts = words.id === "parts";
  const label = isParts ? "Share failed, for the B-life (%)" : "Share with the event (%)";
  const failed = inputs.number("b-life", label, isParts ? 10 : 50, PERCENTAGE);
  const age = inputs.number(
    "at-age",
    titled(`${capital(words.age)} of interest`, unit),
    roundNumber(typicalLife / 2),
    NOT_NEGATIVE,
  );
  const horizon = empirical.restrictedMean.horizon;
  inputs.fields.push(horizonField(scene, horizon));
  const always = { bLife: failed / 100, reliability: age, restrictedMean: scene.horizon ?? horizon };
  // These need every age, and a model without a law stops with the data.
  const meanLife = lawFree ? undefined : { age };
  const usefulLife =
    isParts && !lawFree
      ? { withinPercent: inputs.number("within", "Useful life: rate within (%)", 10, POSITIVE) }
      : undefined;
  return { ...always, meanLife, usefulLife };
}

export function lifeQuestion(asking: Asking) {
  const { unit, words } = asking.scene;
  return answered(asking, { name: "Finding lives", request: questionsOf(asking), run: decide }, (decision, asked) => {
    const life = decision.bLife?.[0] as BoundedAnswer;
    const surviving = decision.reliability?.[0] as BoundedAnswer;
    const { meanLife, restrictedMean } = decision;
    const [level, name, at] = [levelName(decision.level), exact(100 * asked.bLife), exact(asked.reliability)];
    const least = surviving.oneSided.lower;
    // Without a law, a figure beyond the data is only the last rate carried on.
    const lastAge = asking.lawFree ? asking.empirical.range[1] : Infinity;
    const ifWatched = (age: number, row: string[]) => (age > lastAge ? [row[0], "beyond the data", "–", "–"] : row);
    const open = (life.upper ?? 0) > lastAge ? { ...life, upper: Infinity } : life;
    const rows = [
      ifWatched(life.estimate, timeRow(quantileName(words, name), open, life.oneSided.lower)),
      ifWatched(asked.reliability, [
        `${words.id === "parts" ? "Reliability" : "Survival"} at ${at}`,
        share(surviving.estimate),
        shareSpan(surviving),
        least === null ? "–" : share(least),
      ]),
      ifWatched(
        asked.restrictedMean,
        timeRow(`Restricted mean to ${exact(asked.restrictedMean)}`, restrictedMean as Answer),
      ),
      ...(meanLife
        ? [timeRow(`Mean ${words.life}`, meanLife.mean), timeRow(`Mean ${words.life} left at ${at}`, meanLife.residual)]
        : []),
      ...usefulLifeRows(decision),
    ];
    const reached = Number.isFinite(life.estimate) && life.estimate <= lastAge;
    const unreached = asking.lawFree
      ? `The data ends before ${name}% of ${words.units} ${words.fail}, and without a law it cannot say when they will.`
      : `Under this model, fewer than ${name}% of ${words.units} ever ${words.fail}.`;
    return html`${verdict(
      reached ? `${name}% of ${words.units} ${words.fail} by ${withInterval(open, decision.level, unit)}.` : unreached,
      reached && beyondData(asking, `That ${words.age}`, life.estimate),
      asked.usefulLife && usefulLifeInWords(decision, asked.usefulLife.withinPercent, unit),
    )}
    ${table(words.id === "parts" ? "Lives and reliability" : "Survival", [unit ? `Times in ${unit}` : "Quantity", "Estimate", `${level} interval`, "At least"], rows)}
    ${terms({
      "At least": `a one-sided bound that holds at ${level}.`,
      "Restricted mean": `the average time spent ${words.surviving}, counted up to that ${words.age}.`,
    })}
    ${meanLife && Number.isFinite(meanLife.mean.estimate) ? chart(residualLifePlot, decision, unit, words) : nothing}`;
  });
}
