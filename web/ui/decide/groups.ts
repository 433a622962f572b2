import { html } from "lit";
import type { Orders } from "../../engine/types";
import { exact, percent, withInterval } from "../../words/numbers";
import { type Covariate, groupingCovariate, MOST_LEVELS } from "../analysis/covariates";
import { ordersTable } from "../fragments/ageing-tables";
import { verdict } from "../fragments/verdict";
import { type Asking, answered } from "./question";

function groupValues({ inputs }: Asking, covariate: Covariate): (number | string)[] {
  if (!("levels" in covariate)) {
    const anyNumber: [() => boolean, string] = [() => true, "a number"];
    return [
      inputs.number("group-a", `First ${covariate.name}`, covariate.least, anyNumber),
      inputs.number("group-b", `Second ${covariate.name}`, covariate.most, anyNumber),
    ];
  }
  const levels = covariate.levels.slice(0, MOST_LEVELS);
  const first = inputs.choice("group-a", "First group", Object.fromEntries(levels.map((level) => [level, level])));
  const others = levels.filter((level) => level !== first).map((level): [string, string] => [level, level]);
  return [first, inputs.choice("group-b", "Second group", Object.fromEntries(others))];
}

function ordersInWords(found: Orders, [first, second]: string[], unit: string) {
  const { firstSmaller, secondSmaller } = found.orders.stochastic;
  const [longer, shorter] = secondSmaller > firstSmaller ? [first, second] : [second, first];
  const chance = Math.max(firstSmaller, secondSmaller);
  const outlasts = `survive with ${longer} than with ${shorter}`;
  const claim =
    found.basis === "posterior"
      ? `It is ${percent(chance)} probable that, at all times, more ${outlasts}.`
      : `At all times, more ${outlasts}, if the best fit is right.`;
  const headline =
    Math.min(firstSmaller, secondSmaller) > 0.5
      ? "The two groups have the same lifetimes."
      : chance >= 0.8
        ? claim
        : "The data cannot tell that one group outlasts the other at every age.";
  const differences = Object.entries(found.turningPointDifferences)
    .filter(([, { probability }]) => probability >= 0.25)
    .map(([kind, difference]) => {
      const given = difference.probability < 1 ? `, if both have one (${percent(difference.probability)})` : "";
      const turn = kind === "minimum" ? "lowest rate" : "peak rate";
      return `From ${first} to ${second}, the time of ${turn} changes by ${withInterval(difference, found.level, unit)}${given}.`;
    });
  return verdict(headline, ...differences);
}

export function groupsQuestion(asking: Asking) {
  const { scene } = asking;
  const covariate = groupingCovariate(scene.state, scene.shown.request.data) as Covariate;
  const request = { name: covariate.name, values: groupValues(asking, covariate) };
  return answered(
    asking,
    {
      name: "Ordering the groups",
      request,
      run: (engine, { from, name, values: [a = 0, b = 0] }, call) =>
        engine.orders({ from, groups: [{ [name]: a }, { [name]: b }] }, call),
    },
    (found, { name, values }) => {
      const names = values.map((value) => (typeof value === "number" ? `${name} = ${exact(value)}` : value));
      return html`${ordersInWords(found, names, scene.unit)}${ordersTable(found, names, scene.unit)}`;
    },
  );
}
