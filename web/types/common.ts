// The public types that several methods share: data, notices, and the options of an analysis.

export type Numbers = ArrayLike<number>;

export type Data = (
  | {
      time: Numbers;
      /** 1 failed (the default), 0 still running. */
      status?: Numbers;
    }
  | {
      lower: Numbers;
      /** Infinity: still running. */
      upper: Numbers;
    }
) & {
  entry?: Numbers;
  count?: Numbers;
  covariates?: Record<string, Numbers | string[]>;
  /** The cause of each failure; "" for a unit still running. Only `modes` reads it. */
  mode?: string[];
  /**
   * When the unit was of age 0, in the unit of its times, counted from 1970-01-01. If the first is exactly 0, they are
   * told as numbered periods and not as dates. `clocks` and `analyse` read it.
   */
  start?: Numbers;
  /** The machine or person whose history the row (entry, time] is part of. `recurrences` and `analyse` read it. */
  system?: (string | number)[];
};

/** The part of a larger result that a notice concerns. */
export type NoticeScope =
  | { kind: "mode" | "series"; name: string }
  | { kind: "averaged-law"; name: string; weight: number }
  | { kind: "second-answer" };

/** A sentence for people, and for programs a stable code with the facts from which the sentence was made. */
export type Notice = {
  code: string;
  message: string;
  /** What raised it. Like `params`, it is absent from a listed fault and from most of the reader's notes. */
  about?:
    | ("reading" | "data" | "law-free" | "model" | "posterior" | "fit" | "check" | "average")
    | ("groups" | "modes" | "fleet" | "decision" | "analysis" | "simulation" | "request");
  params?: Record<string, unknown>;
  scope?: NoticeScope;
};

/** `partial` holds what is finished so far, for methods whose result arrives in parts. */
export type Progress<Partial = never> = { stage: string; fraction: number; partial?: Partial };
export type CallOptions<Partial = never> = {
  signal?: AbortSignal;
  onProgress?: (progress: Progress<Partial>) => void;
};

export type TurnKind = "minimum" | "maximum";
export type CovariateValues = Record<string, number | string>;

export type TemperatureScale = "celsius" | "kelvin" | "fahrenheit";

/** "log" gives the inverse power law. A plain "arrhenius" takes the scale that the column's name gives, or else °C. */
export type Transform = "log" | "arrhenius" | `arrhenius-${TemperatureScale}`;

/** What can be added to any law. */
export type ModelOptions = {
  /** Adds the parameter `cure`, the share that never fails: S = cure + (1 − cure)·S0. */
  cure?: boolean;
  /** Adds the parameter `threshold`, at least 0: T − threshold has the law. */
  threshold?: boolean;
  /** What covariates multiply: "time" (the default), "hazard", or a parameter's name. */
  effect?: string;
  /** For numeric covariates, by name. `at` stays in the column's own units. */
  transforms?: Record<string, Transform>;
  /** Puts scale^shape in the place of the scale, and makes it the default `effect`. Implied wherever it is named. */
  parameterisation?: "scale^shape";
};

/** What a model with covariates takes for granted, and a test of it; `null` if there are too few failures. */
export type Assumption = {
  effect: string;
  statement: string;
  test: { statistic: number; df: number; p: number } | null;
};

/** What covariates do. A ratio is exp(coefficient): the factor for one unit of the covariate, after any transform. */
export type Effects<Value> = {
  /** For the effect "time": how much life is stretched. Otherwise empty. */
  timeRatios: Record<string, Value>;
  /** For the effect "hazard". */
  hazardRatios?: Record<string, Value>;
  /** For an effect on a positive parameter; on a fraction, these are odds ratios. */
  parameterRatios?: Record<string, Value>;
  /** For transformed covariates that act on time: life goes as exp(activationEnergy / kT), in eV, or stress^−exponent. */
  stresses?: Record<
    string,
    { transform: "arrhenius"; activationEnergy: Value } | { transform: "log"; exponent: Value }
  >;
  /** The scale on which each Arrhenius covariate, and its value in `at`, was read. */
  temperatureScales?: Record<string, TemperatureScale>;
  assumption?: Assumption;
  /** For the effect "hazard" on a law that a multiplied hazard takes out of its family: the value of each coefficient's column at which the law itself holds, which is the nearest to 0 within its range. `parameters` are the law's there. */
  baseline?: Record<string, number>;
};

export type ModelRequest = ModelOptions & {
  data: Data;
  model: string;
  fixed?: Record<string, number>;
  /** Coefficients appear among the parameters: under these names, or as `name=level` for a category. */
  covariates?: string[];
  /** Where curves and turning points are taken; default: the means. */
  at?: CovariateValues;
  /** Further covariate values; each gives one item of the result's `overlay`. */
  overlay?: CovariateValues[];
  /** Default 0.95. */
  level?: number;
  /** Grid for curves; default: chosen from the data; []: no curves. */
  times?: Numbers;
  /** Default 1. */
  seed?: number;
};

/** The name under which `ModelRequest` was released. */
export type Analysis = ModelRequest;

export type Curves<Centre extends string> = { time: number[] } & Record<
  "hazard" | "survival" | "density",
  Record<Centre | "lower" | "upper", number[]>
>;
