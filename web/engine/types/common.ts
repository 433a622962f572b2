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
};

/** A sentence for people, with a stable code for programs. */
export type Notice = { code: string; message: string };

/** `partial` holds what is finished so far, for methods whose result arrives in parts. */
export type Progress<Partial = never> = { stage: string; fraction: number; partial?: Partial };
export type CallOptions<Partial = never> = {
  signal?: AbortSignal;
  onProgress?: (progress: Progress<Partial>) => void;
};

export type TurnKind = "minimum" | "maximum";
export type CovariateValues = Record<string, number | string>;

export type Analysis = {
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

export type Curves<Centre extends string> = { time: number[] } & Record<
  "hazard" | "survival" | "density",
  Record<Centre | "lower" | "upper", number[]>
>;
