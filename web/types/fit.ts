// The public types of `fit`, `check` and `compare` by likelihood.

import type {
  Assumption,
  CovariateValues,
  Curves,
  Effects,
  ModelOptions,
  ModelRequest,
  Notice,
  TurnKind,
} from "./common";

/** An open profile interval ends at 0 or `Infinity`; `null` means that no such figure exists. */
export type Estimate = { estimate: number; se: number | null; lower: number | null; upper: number | null };
export type IntervalMethod = "wald" | "profile" | "bootstrap" | "jackknife";
export type FitStatus = "interior" | "boundary" | "unbounded";

/** A function of the parameters that is to get an estimate and an interval. */
export type Quantity =
  | { kind: "quantile"; probability: number }
  | { kind: "survival" | "hazard" | "mean-residual-life"; time: number }
  | { kind: "mean" };

export type FitRequest = ModelRequest & {
  /** For parameters, turning points and `quantities`; default "wald". Bands on curves are always Wald's. */
  interval?: IntervalMethod;
  bootstrap?: { replicates?: number; resample?: "parametric" | "cases"; method?: "percentile" | "bca" };
  quantities?: Quantity[];
};

/** Twice the fall in log-likelihood when the quantity is held at each value; the interval lies below `threshold`. */
export type ProfileCurve = { value: number[]; deviance: number[]; threshold: number };

export type FittedHazard = {
  /** "unknown" where there is neither a maximum nor a limiting law to describe. */
  shape: string;
  turningPoints: (Estimate & { kind: TurnKind; profile?: ProfileCurve })[];
  /** `lower` and `upper` are empty where the parameters have no intervals; `estimate` too if the shape is "unknown". */
  curves: Curves<"estimate">;
  /** The last age in the data. The curves may go further. */
  lastAge?: number;
};

export type Fit = FittedHazard &
  Effects<Estimate> & {
    kind: "fit";
    model: string;
    status: FitStatus;
    /** For "boundary": the law that the fit tends to, or "unnamed" or "degenerate". Its own law, if only `cure` or `threshold` is at an end of its range. */
    limit?: string;
    /** That law, where it has a name and was fitted. */
    limitLaw?: { name: string; formula: string; parameters: Record<string, number> };
    /** The supremum for "boundary". For "unbounded", the best local maximum found, or `Infinity` if none was. */
    loglik: number;
    aic: number;
    bic: number;
    /** The free parameters. On a boundary, one that runs away is 0 or ±`Infinity`. They are for covariates of 0, or for the `baseline`. */
    parameters: Record<string, Estimate>;
    /** Where covariates move any parameter: the parameters for the covariate values of the curves. */
    parametersAt?: Record<string, Estimate>;
    quantities: (Estimate & Quantity)[];
    overlay: (FittedHazard & { at: CovariateValues })[];
    interval: IntervalMethod;
    level: number;
    /** For "bootstrap" and "jackknife": how many refits there were, and how many went each way. */
    resampling?: { replicates: number; noMaximum: number; noTurn: number; failed: number };
    /** What was asked, so that `predict` and `decide` need nothing else. */
    request: FitRequest;
    warnings: Notice[];
  };

export type CheckRequest = ModelOptions &
  Pick<ModelRequest, "data" | "model" | "fixed" | "covariates" | "seed"> & {
    /** For the goodness-of-fit p-values; default 200; 0 leaves them out. */
    replicates?: number;
  };

export type TestResult = { statistic: number; p: number };

export type Checks = {
  model: string;
  status: FitStatus;
  /** Against each law nested in this one. `onEdge`: the null is a mixture of two chi-squared laws. */
  nested: {
    model: string;
    df: number;
    onEdge: boolean;
    likelihoodRatio: TestResult | null;
    wald: TestResult | null;
    /** For the test of a cure fraction, whose null is the same law without it. */
    without?: string;
  }[];
  assumption?: Assumption;
  goodnessOfFit: {
    kolmogorovSmirnov: TestResult;
    andersonDarling: TestResult;
    replicates: number;
    failed: number;
  } | null;
  /** Cox-Snell residuals against their own cumulative hazard: near the diagonal if the law fits. */
  coxSnell: { residual: number[]; cumulativeHazard: number[] };
  warnings: Notice[];
};

export type LikelihoodComparisonRequest = ModelOptions &
  Pick<ModelRequest, "data" | "covariates" | "at" | "level" | "seed"> & {
    method: "likelihood";
    /** Default: all that are not `defective`. */
    models?: string[];
  };

export type RankedFit = Pick<Fit, "model" | "status" | "limit" | "loglik" | "aic" | "bic" | "shape" | "turningPoints">;

export type LikelihoodComparison = {
  kind: "ranking";
  method: "likelihood";
  /** Least AIC first. */
  models: RankedFit[];
  /** Laws that could not be fitted, and why. */
  failures: (Notice & { model: string })[];
  warnings: Notice[];
};
