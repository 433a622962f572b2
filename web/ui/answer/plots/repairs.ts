// The mean cumulative function of repairs, of all the machines or of each group.
import { type Analysis, unitsOf } from "../../../analysis/analysis";
import type { GroupRepairs } from "../../../analysis/repairs";
import type { Recurrences } from "../../../types";
import { levelName } from "../../../words/numbers";
import { capital } from "../../../words/vocabulary";
import { MOST_BANDS, styleOf } from "../../chart/curves/series";
import { timeAxis } from "../../chart/curves/time-axis";
import type { Layer, Plot } from "../../chart/plot";
import { rescaled } from "../../chart/rescaled";

/** From 0 at the first age watched, and level from the last repair to the last age. */
function steps({ meanCumulative, rate }: Recurrences, hasBand: boolean): Pick<Layer, "x" | "y" | "lower" | "upper"> {
  const { time, estimate, lower, upper } = meanCumulative;
  const { firstAge, lastAge } = rate.hazardDraws;
  const whole = (values: number[]) => [0, ...values, values.at(-1) ?? 0];
  const band = hasBand && lower.length > 0 && { lower: whole(lower), upper: whole(upper) };
  return { x: [firstAge, ...time, lastAge], y: whole(estimate), ...band };
}

export function meanCumulativePlot(shown: Analysis, all: Recurrences, groups?: GroupRepairs[]): Plot {
  const { failures, unit, age: ageWord } = shown.words;
  const { age } = unitsOf(shown);
  const isOne = all.machines.length === 1;
  const series = groups ?? [{ name: isOne ? capital(failures) : `Mean, ${levelName(all.level)} band`, found: all }];
  const layers = series.map(
    ({ name, found }, place): Layer => ({
      kind: "step",
      name,
      ...styleOf(place),
      ...steps(found, series.length <= MOST_BANDS),
    }),
  );
  const plot = {
    id: "mean-cumulative",
    label: `The number of ${failures} that a ${unit} has had, against ${ageWord}.`,
    x: { ...timeAxis(shown.empirical, age.id, false), min: all.rate.hazardDraws.firstAge },
    y: { title: capital(isOne ? failures : `${failures} per ${unit}`), min: 0 },
    layers,
  };
  return rescaled(plot, age);
}
