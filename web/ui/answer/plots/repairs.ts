// The mean cumulative function of repairs, of all the machines or of each group.
import { type Analysis, unitsOf } from "../../../analysis/analysis";
import type { GroupRepairs } from "../../../analysis/repairs";
import type { Recurrences } from "../../../types";
import { levelName } from "../../../words/numbers";
import { capital } from "../../../words/vocabulary";
import { MOST_BANDS, stepsOf, styleOf, withoutBand } from "../../chart/curves/series";
import { timeAxis } from "../../chart/curves/time-axis";
import type { Layer, Plot } from "../../chart/plot";
import { rescaled } from "../../chart/rescaled";

export function meanCumulativePlot(shown: Analysis, all: Recurrences, groups?: GroupRepairs[]): Plot {
  const { failures, unit, age: ageWord } = shown.words;
  const { age } = unitsOf(shown);
  const isOne = all.machines.length === 1;
  const series = groups ?? [{ name: isOne ? capital(failures) : `Mean, ${levelName(all.level)} band`, found: all }];
  const layers = series.map(({ name, found: { meanCumulative, rate } }, place): Layer => {
    const { firstAge, lastAge } = rate.hazardDraws;
    const layer = { ...stepsOf(meanCumulative, 0, firstAge, lastAge), name, ...styleOf(place) };
    return series.length <= MOST_BANDS && meanCumulative.lower.length > 0 ? layer : withoutBand(layer);
  });
  const plot = {
    id: "mean-cumulative",
    label: `The number of ${failures} that a ${unit} has had, against ${ageWord}.`,
    x: { ...timeAxis(shown.empirical, age.id, false), min: all.rate.hazardDraws.firstAge },
    y: { title: capital(isOne ? failures : `${failures} per ${unit}`), min: 0 },
    layers,
  };
  return rescaled(plot, age);
}
