// What one render is given, and the questions that several views ask of it.
import type { Checks, Data, ModelInfo, PosteriorHazard } from "../../types";
import type { Vocabulary } from "../../words/vocabulary";
import { prefersLog } from "../chart/curves/time-axis";
import type { DataSource } from "../state/source";
import { ALL_MODELS, type State } from "../state/state";
import type { Opened } from "../state/stored";
import type { Reading, ReadingDoubt } from "./feed";
import type { Job, Jobs } from "./jobs";
import type { Answered, DataAlone, Results } from "./results";

/** All that a panel, tab or view is given. Each is a function from this to a template. */
export type Scene = Results & {
  state: State;
  change(patch: Partial<State>): void;
  /** Sets one of `state.options`. */
  choose(option: string, value: string): void;
  /** Shows a saved analysis in place of this one. */
  open(analysis: Opened): void;
  /** Set while a link's or a file's long run waits for the visitor's consent, which it gives. */
  startLongRun?: () => void;
  jobs: Jobs;
  /** Empty until the engine has started. */
  models: ModelInfo[];
  /** The data as last read; not set while it has a fault. */
  data?: Data;
  /** May be empty. */
  unit: string;
  words: Vocabulary;
  /** The column to group by, where the data has it. */
  by?: string;
  /** Where the restricted mean ends; unset for the engine's choice. */
  horizon?: number;
  /** Whose answer is the headline: that of the data alone, or the chosen model's. */
  leads: "data" | "model";
  readingDoubts: ReadingDoubt[];
  checks: Job<Checks>;
  /** What the data box is to show, and where it reports what it read. */
  source: DataSource;
  record(source: DataSource, reading: Reading): void;
  /** Why the data cannot be read. */
  dataFault?: Error;
  /** Why there is no answer. */
  faults: Error[];
  /** Sentences about attributes, or parts of the address, that could not be read. */
  ignored: string[];
  /** The user's own work, while an example or someone's link is shown over it. */
  setAside: State | null;
  /** False where the user's data would not survive a reload of the full page. */
  kept: boolean;
};

/** A scene that has an answer to show. */
export type AnsweredScene = Scene & { shown: Answered };

/** A tab or a view. `id` is public: it is what `panels`, `tab` and `view` take. */
export type Entry<Given> = {
  id: string;
  label: string;
  render(scene: Given): unknown;
  /** Whether the data or the model gives a reason to show it; default: always. */
  offered?(scene: Given): boolean;
  /** The parts that a report can take one by one; default: the whole. */
  sections?(scene: Given): Entry<Given>[];
};

/** The law-free answer to the present data, where it leads and the model's is slow to come. */
export function aheadOfModel({ leads, shown, overdue, dataAlone: { value } }: Scene): DataAlone | undefined {
  return leads === "data" && (overdue || !shown) && value?.flexible ? value : undefined;
}

/** For whatever shows the answer. */
export function staleClass({ shown, stale, overdue }: Scene): string {
  return stale && shown ? `stale ${overdue ? "overtaken" : "recent"}` : "";
}

/** The hazard that the headline speaks of. */
export function leadingHazard({ shown }: AnsweredScene): PosteriorHazard {
  return (shown.leads === "data" && shown.flexible) || shown.hazard;
}

export function lawOf(scene: Scene, id: string | undefined): ModelInfo | undefined {
  return scene.models.find((model) => model.id === id);
}

/** Whether time axes are logarithmic: as the visitor chose, or else as the data asks. */
export function logTime({ state, shown }: AnsweredScene): boolean {
  return state.options.axis
    ? state.options.axis === "log"
    : prefersLog(shown.empirical, [shown.hazard, shown.flexible]);
}

/** The models that are not one law. */
export const OTHER_MODELS = new Map([
  ["flexible", "Flexible (no law)"],
  ["piecewise", "Piecewise constant"],
  [ALL_MODELS, "All models"],
]);

/** The shown model with what was added to it, for a caption. */
export function modelName(scene: AnsweredScene): string {
  const { model, cure, threshold } = scene.shown.request;
  const added = [cure && "a cure fraction", threshold && "a threshold"].filter(Boolean).join(" and ");
  return lawName(scene, model) + (added && ` with ${added}`);
}

export function lawName(scene: Scene, id: string): string {
  return lawOf(scene, id)?.name ?? OTHER_MODELS.get(id) ?? id;
}
