// The types of "hazardscope/element". They name nothing of Lit's, which a user need not have installed.
import type { EngineError } from "./engine/engine-error";
import type { InputError } from "./engine/input-error";
import type { BayesComparison, Data, Empirical, Findings, Fit, LawFreePosterior, Posterior } from "./types";
import type { State } from "./ui/state/state";

export type { State };

/** The `detail` of the event `result`. */
export type ElementResult = {
  /** What `engine.analyse` gives for this data and these settings. */
  findings: Findings;
  data: Data;
  empirical: Empirical;
  flexible?: LawFreePosterior;
  /** The model's. Under `model="all"`, `comparison` stands in its place. */
  posterior?: Posterior;
  comparison?: BayesComparison;
  fit?: Fit;
};

export type ElementEvents = {
  result: CustomEvent<ElementResult>;
  error: CustomEvent<InputError | EngineError>;
  "state-change": CustomEvent<State>;
  guess: CustomEvent<Record<string, unknown>>;
};

export interface ElementProperties {
  /** The address of a data file or a saved analysis. */
  src: string | null;
  get data(): Data | undefined;
  /** Takes what the engine takes, or text as the data box does. */
  set data(data: Data | string | undefined);
  get state(): State;
  /** Fields that are left out keep their values. */
  set state(patch: Partial<State>);
}

interface ElementListeners {
  addEventListener<Name extends keyof ElementEvents>(
    name: Name,
    listener: (event: ElementEvents[Name]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
}

export type HazardScopeElement = ElementProperties & ElementListeners & HTMLElement;

declare global {
  interface HTMLElementTagNameMap {
    "hazard-scope": HazardScopeElement;
  }
}
