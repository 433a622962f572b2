// The cards of a history of repairs: the mean cumulative function, and the machines.
import { html, nothing } from "lit";
import { unitsOf } from "../../analysis/analysis";
import { type GroupRepairs, groupRepairs, groupRepairsRequest } from "../../analysis/repairs";
import { grouped, levelName } from "../../words/numbers";
import { groupRepairsTable, machinesTable } from "../../words/recurrences";
import { capital } from "../../words/vocabulary";
import { chart } from "../chart/chart-element";
import { answered, type Scene } from "../scene";
import { shownTable, whenReady } from "../scene/cards";
import { card } from "../widgets";
import { meanCumulativePlot } from "./plots/repairs";

export function meanCumulativePanel(given: Scene) {
  const scene = answered(given);
  const all = scene?.shown.recurrences;
  if (!scene || !all) return nothing;
  const { shown, words, by } = scene;
  const head = {
    title: "Mean cumulative function",
    explains: `The ${words.failures} that a ${words.unit} has had by each ${words.age}. It bends upwards where they grow more frequent.`,
    basis:
      all.machines.length === 1
        ? `This is the ${words.unit}’s own count.`
        : `This is for ${by === undefined ? `all ${words.units}` : `each ${by}`}. It assumes no law (Nelson-Aalen, ${levelName(all.level)} robust intervals), but that those no longer watched were like the rest.`,
  };
  const request = groupRepairsRequest(shown);
  if (!request) return card(head, chart(meanCumulativePlot, shown, all));
  const ofGroups = (groups: GroupRepairs[]) =>
    html`${chart(meanCumulativePlot, shown, all, groups)}
      ${shownTable("Groups", groupRepairsTable(request.by, groups, { words, units: unitsOf(shown) }))}`;
  return card({ ...head, wide: true }, whenReady(scene.ask(`Following each ${by}`, request, groupRepairs), ofGroups));
}

export function machinesPanel(given: Scene) {
  const scene = answered(given);
  const found = scene?.shown.recurrences;
  if (!scene || !found || found.machines.length === 1) return nothing;
  const { shown, words } = scene;
  const table = machinesTable(found, { words, unit: shown.unit, units: unitsOf(shown) });
  const some =
    table.rows.length < found.machines.length
      ? ` These are ${table.rows.length} of the ${grouped(found.machines.length)}.`
      : "";
  const head = {
    title: capital(words.units),
    explains: `The highest rates first, each compared at the same ${words.age}s.${some}`,
    basis: `It assumes that each ${words.unit} has one multiple of the common rate. Ratios are shrunk towards 1 by a gamma frailty (Bayes, ${levelName(found.level)} credible intervals).`,
  };
  return card({ ...head, wide: true }, shownTable(capital(words.units), table));
}
