// How a figure's rows are split into series: not at all, by group, by failure mode, or by both.

import { nothing } from "lit";
import { type Group, splitBy } from "../../engine/groups/split";
import { splitByMode } from "../../engine/modes/split";
import { rowsInWords } from "../fragments/subject";
import type { AnsweredScene } from "../scene";
import { type Option, picker } from "../widgets";

export type Split = {
  id: "none" | "group" | "mode" | "both";
  /** Of a job's inputs: changes whenever the series do. */
  key: string;
  parts(): Group[];
  /** The data and how it is split, for the figure's subject. */
  inWords: string;
  control: unknown;
};

/** `figure` names the option that holds the user's choice. `preferred` is taken where there are no groups. */
export function splitOf(scene: AnsweredScene, figure: string, preferred: "none" | "mode"): Split {
  const { by, words, state } = scene;
  const { data } = scene.shown.request;
  const hasModes = data.mode !== undefined;
  const mode = words.id === "parts" ? "failure mode" : "cause";
  const offered = Object.entries({
    none: `All ${words.units}`,
    group: by && `By ${by}`,
    mode: hasModes && `By ${mode}`,
    both: by && hasModes && `By ${by} and ${mode}`,
  }).filter((option): option is Option => !!option[1]);
  const option = `${figure}-series`;
  const wanted = [state.options[option], "group", preferred, "none"];
  const id = wanted.find((each) => offered.some(([value]) => value === each)) as Split["id"];
  const column = id === "group" || id === "both" ? by : undefined;
  const byMode = id === "mode" || id === "both";
  const parts = () => {
    // A bare code such as 0 or 1 would say nothing in a key.
    const named = (name: string) => (Number.isNaN(Number(name)) ? name : `${column} ${name}`);
    const groups = column ? splitBy(data, column).map((group) => ({ ...group, name: named(group.name) })) : undefined;
    if (!byMode) return groups ?? [{ name: `All ${words.units}`, data }];
    const modesOf = ({ name, data: rows }: Group) =>
      splitByMode(rows).map((part) => ({ ...part, name: `${name}, ${part.name}` }));
    return groups?.flatMap(modesOf) ?? splitByMode(data);
  };
  const how = [
    column && `, each ${column} by itself`,
    byMode && `; for each ${mode} the others count as ${words.censored}, and are taken as independent of it`,
  ];
  return {
    id,
    key: JSON.stringify([id, column, words.id]),
    parts,
    inWords: `Data: ${rowsInWords(scene)}${how.filter(Boolean).join("")}.`,
    control: offered.length > 1 ? picker("Series", offered, id, (value) => scene.choose(option, value)) : nothing,
  };
}
