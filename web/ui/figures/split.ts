// How a figure's rows are split into series: not at all, by group, by failure mode, or by both.

import { nothing } from "lit";
import { splitBy } from "../../engine/groups/split";
import { splitByMode } from "../../engine/modes/split";
import type { Data } from "../../types";
import { groupLabel } from "../../words/groups";
import type { AnsweredScene } from "../scene";
import { hasModes } from "../scene/groups";
import { rowsInWords } from "../scene/subject";
import { type Option, picker } from "../widgets";

/** `id` is the group or the mode as the data has it, and `name` as a key shows it. */
export type Part = { id: string; name: string; data: Data };

export type Split = {
  id: "none" | "group" | "mode" | "both";
  /** Of a job's inputs: changes whenever the series do. */
  key: string;
  parts(): Part[];
  /** The data and how it is split, for the figure's subject. */
  inWords: string;
  control: unknown;
};

/** `figure` names the option that holds the user's choice. `preferred` is taken where there are no groups. */
export function splitOf(scene: AnsweredScene, figure: string, preferred: "none" | "mode"): Split {
  const { by, words, state } = scene;
  const { data } = scene.shown.request;
  const mode = words.id === "parts" ? "failure mode" : "cause";
  const offered = Object.entries({
    none: `All ${words.units}`,
    group: by && `By ${by}`,
    mode: hasModes(data) && `By ${mode}`,
    both: by && hasModes(data) && `By ${by} and ${mode}`,
  }).filter((option): option is Option => !!option[1]);
  const option = `${figure}-series`;
  const wanted = [state.options[option], "group", preferred, "none"];
  const id = wanted.find((each) => offered.some(([value]) => value === each)) as Split["id"];
  const column = id === "group" || id === "both" ? by : undefined;
  const byMode = id === "mode" || id === "both";
  const modesOf = (rows: Data) => (rows.mode?.some(Boolean) ? splitByMode(rows) : []);
  const parts = (): Part[] => {
    const groups = column
      ? splitBy(data, column).map((group) => ({
          id: group.name,
          name: groupLabel(column, group.name),
          data: group.data,
        }))
      : [{ id: "", name: byMode ? "" : `All ${words.units}`, data }];
    if (!byMode) return groups;
    return groups.flatMap((group) =>
      modesOf(group.data).map(({ name, data }) => ({
        id: name,
        name: group.name ? `${group.name}, ${name}` : name,
        data,
      })),
    );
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
