// Posterior prediction: the next lifetimes, their order statistics, and how many fail within a horizon.
import { html } from "lit";
import type { Prediction } from "../../types";
import { exact, figure, grouped, levelName, span, withInterval, withUnit } from "../../words/numbers";
import { capital } from "../../words/vocabulary";
import { chart } from "../chart/chart-element";
import { titled } from "../chart/curves/time-axis";
import { verdict } from "../scene/cards";
import { NOT_NEGATIVE, POSITIVE, roundNumber, wholeUpTo } from "../scene/inputs";
import { ageDatum, intervalDatum, table, terms } from "../widgets";
import { failureCountPlot, predictionPlot } from "./plots";
import { type Asking, beyondData, reply } from "./question";

function timesTable({ lifetime, orderStatistics, level }: Prediction, units: number, { unit, words }: Asking["scene"]) {
  const one = `One ${words.unit}`;
  const nameOf = (rank: number) =>
    `${rank === 1 ? `First ${words.failure}` : rank === units ? `Last ${words.failure}` : `${capital(words.failure)} ${grouped(rank)}`} of ${grouped(units)}`;
  const lives = [
    { name: one, ...lifetime },
    ...orderStatistics.map((failure) => ({ name: nameOf(failure.rank), ...failure })),
  ];
  const rows = lives.map(({ name, median, lower, upper, mean }) => [
    name,
    ageDatum(median),
    intervalDatum({ lower, upper }),
    ageDatum(mean),
  ]);
  return html`${table("Predicted times", [titled("From now", unit), "Median", `${levelName(level)} interval`, "Mean"], rows)}
  ${terms({
    [one]: `the shortest ${levelName(level)} interval is ${span(...lifetime.hpd)}; standard deviation ${figure(lifetime.sd)}, skewness ${figure(lifetime.skewness)}, kurtosis ${figure(lifetime.kurtosis)}.`,
  })}`;
}

export function failuresQuestion(asking: Asking) {
  const { inputs, typicalLife, scene } = asking;
  const { unit, words } = scene;
  const isParts = words.id === "parts";
  const units = inputs.number("units", `Number of ${words.units}`, 10, wholeUpTo(1, 1e6));
  const age = inputs.number("age", titled(isParts ? "Their age now" : "Event-free so far", unit), 0, NOT_NEGATIVE);
  const rank =
    units > 2
      ? inputs.number("rank", `Also predict ${words.failure} number`, Math.ceil(units / 2), wholeUpTo(1, units))
      : 1;
  const horizon = inputs.number(
    "horizon",
    titled(`Count ${words.failures} within`, unit),
    roundNumber(typicalLife / 2),
    POSITIVE,
  );
  const among =
    asking.empirical.counts.running > 0
      ? inputs.choice("among", "Count among", {
          new: `These ${words.units}`,
          running: `Those ${words.surviving} in the data`,
        })
      : "new";
  const request = { units, age, horizon, among, ranks: units > 1 ? [...new Set([1, rank, units])] : [] };

  return reply(asking, { name: "Predicting", request, method: ({ predict }) => predict }, (prediction, asked) => {
    const { lifetime, level } = prediction;
    const failures = prediction.failures as NonNullable<Prediction["failures"]>;
    const life = withInterval({ ...lifetime, estimate: lifetime.median }, level, unit);
    const whose =
      asked.among === "running" ? `the ${grouped(failures.units)} ${words.surviving}` : grouped(failures.units);
    return html`${verdict(
      `Expect ${grouped(failures.median)} of ${whose} to ${words.fail} within ${withUnit(exact(asked.horizon), unit)} (${levelName(level)}: ${grouped(failures.lower)} to ${grouped(failures.upper)}).`,
      asked.age > 0
        ? `${isParts ? "A unit aged" : "A patient event-free at"} ${withUnit(exact(asked.age), unit)} has about ${life} ${isParts ? "left" : "more without the event"}.`
        : `${isParts ? "A new unit lasts" : "A new patient stays event-free for"} about ${life}.`,
      beyondData(asking, "That", asked.age + lifetime.median),
    )}
      <div class="two-charts">
        ${chart(predictionPlot, prediction, asked.units, unit, words)}${chart(failureCountPlot, prediction, words)}
      </div>
      ${timesTable(prediction, asked.units, scene)}`;
  });
}
