import { nothing } from "lit";
import type { PosteriorHazard, TurnKind } from "../../engine/types";
import { percent } from "../../words/numbers";
import { canTurn, rankTurns } from "../../words/shapes";
import type { Answered } from "../analysis/results";
import { chart } from "../chart/chart-element";
import { turningPointPlot } from "../plots/turning-point";
import { lawOf, type Scene } from "../scene";
import { blank, card, type Option, segmented } from "../widgets";

const NAMES: Record<TurnKind, string> = { minimum: "Low point", maximum: "Peak" };
const LEAST_CHARTED = 0.01;

/** The turns that enough draws have for a chart of them to mean something, and the one that is shown. */
export function chartedTurns({ state }: Scene, hazard: PosteriorHazard) {
  const turns = rankTurns(hazard).filter(
    ([, turn], place) => turn.density.x.length > 0 && turn.probability >= (place === 0 ? LEAST_CHARTED : 0.05),
  );
  return { turns, chosen: turns.find(([kind]) => kind === state.options.turn) ?? turns[0] };
}

function whyNoChart(scene: Scene, { hazard, posterior }: Answered): string {
  if (rankTurns(hazard).some(([, turn]) => turn.probability >= LEAST_CHARTED)) {
    return "The draws do not spread over enough ages for a chart.";
  }
  if (!posterior) return "The laws that have weight in the average show no turn, which does not rule one out.";
  return canTurn(lawOf(scene, posterior.model))
    ? "Under this model a turn is less than 1% probable, so there is no age to show."
    : "This law cannot turn, whatever the data says, so there is no age to show.";
}

export function turningPointPanel(scene: Scene) {
  const { shown, unit } = scene;
  const title = "Turning point";
  const explains = "The age at which the rate stops falling, or stops rising.";
  if (!shown) return card({ title, explains }, blank());
  const { turns, chosen } = chartedTurns(scene, shown.hazard);
  if (!chosen) return card({ title, explains }, blank(whyNoChart(scene, shown)));
  const [kind, { probability }] = chosen;
  const options = turns.map(([each]): Option => [each, NAMES[each]]);
  return card(
    {
      title,
      explains: `Where the ${NAMES[kind].toLowerCase()} lies, if there is one (${percent(probability)}). The bars below are intervals.`,
      tools:
        turns.length > 1 ? segmented("Kind of turn", options, kind, (each) => scene.choose("turn", each)) : nothing,
    },
    chart(turningPointPlot, shown, scene.fit.value, kind, unit),
  );
}
