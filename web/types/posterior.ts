// The requests and results of `sample`, `diagnose` and `compare` by Bayes.

import type { CovariateValues, Curves, Data, Effects, ModelOptions, ModelRequest, Notice, TurnKind } from "./common";

export type Sampler = "auto" | "nuts" | "gibbs" | "metropolis";

export type Sampling = {
  /** For example `{ shape: "gamma(0.001, 0.001)", scale: "reciprocal", power: "fixed(1)" }`. */
  priors?: Record<string, string>;
  /** The time about which the default priors lie; default: the geometric mean of the data's times. */
  priorCentre?: number;
  sampler?: Sampler;
  chains?: number;
  warmup?: number;
  thin?: number;
  /** Kept per chain. */
  draws?: number;
};

export type SampleRequest = ModelRequest &
  Sampling & {
    /** For "flexible": the category of a covariate that its others are measured against. Default: the first in order. */
    references?: Record<string, string>;
  };

/** The interval has equal tails. */
export type Summary = { mean: number; sd: number; median: number; lower: number; upper: number };
export type Sampled = Summary & { hpd: [number, number]; mcse: number; essBulk: number; essTail: number; rhat: number };

export type Density = { x: number[]; y: number[] };

/** Over the draws that have a turn of this kind; `probability` is their share of all draws. */
export type TurnPosterior = Summary & {
  probability: number;
  hpd: [number, number];
  /** The share of this posterior that lies beyond the last observation. */
  beyondData: number;
  /** The share that lies before the first. */
  beforeData: number;
  /** The share that lies before the first failure, which is more where some units were censored earlier. */
  beforeFailures: number;
  /** `x` is time; `y` is the density of log time, so `y / x` is that of time. Empty with `times: []`. */
  density: Density;
  /** The density of time itself, on an even grid about the interval. */
  linearDensity: Density;
};

/** The survival curve lies outside the data's own band over this `share` of the time axis. */
export type Misfit = { share: number; cause: "law" | "prior" };

export type PosteriorHazard = {
  shapeProbabilities: Record<string, number>;
  turningPoints: Partial<Record<TurnKind, TurnPosterior>>;
  curves: Curves<"median">;
  /** From a law: the last age in the data. Its curves may go further. */
  lastAge?: number;
};

/** The answer with the prior raised to a power: 0.5 weakens it, 2 strengthens it. */
export type PowerScaled = {
  power: number;
  shapeProbabilities: Record<string, number>;
  turningPoints: Partial<Record<TurnKind, number>>;
};

export type Posterior = PosteriorHazard &
  Effects<Summary> & {
    kind: "posterior" | "law-free";
    model: string;
    /** For covariates of 0, or for the `baseline`. Where 0 is far from the data, a scale can be 0 or `Infinity`. */
    parameters: Record<string, Sampled>;
    /** Where covariates move any parameter: the parameters for the covariate values of the curves. */
    parametersAt?: Record<string, Sampled>;
    overlay: (PosteriorHazard & { at: CovariateValues })[];
    chains: number;
    /** Of `parameters`, chain after chain. */
    draws: Record<string, Float64Array>;
    /** Of those of `parametersAt` that covariates move. */
    drawsAt?: Record<string, Float64Array>;
    /** The same as they were sampled: at the means of the coefficients' columns, where they keep their digits. Absent if they were sampled at 0, as they are if one of them is fixed or has a stated prior. */
    centred?: { covariates: number[]; draws: Record<string, Float64Array> };
    /** For each draw. Its earliest turn of each kind is given as a log time; `Infinity` where it has none. */
    derivedDraws: Record<"logLikelihood" | "logMinimum" | "logMaximum", Float64Array>;
    diagnostics: {
      converged: boolean;
      /** What ran, which "auto" chooses. */
      method: "independence" | "nuts" | "gibbs" | "metropolis";
      /** The worst over all that is reported. */
      rhat: number;
      ess: number;
      divergences: number;
      /** One rate, or one for each parameter where they are updated in turn. */
      acceptance: number[];
    };
    sensitivity: PowerScaled[];
    /** For a law. `null` where the curve keeps to the band, or cannot be compared with it. */
    misfit?: Misfit | null;
    level: number;
    /** What was asked, so that `diagnose`, `predict` and `decide` need nothing else. */
    request: SampleRequest;
    warnings: Notice[];
  };

export type DiagnoseRequest = {
  from: Posterior;
  /** How marginal densities are estimated; default "kernel". */
  marginals?: "kernel" | "rao-blackwell";
};

export type ParameterDiagnosis = {
  /** Densities of the parameter, or of its log where `logScale`; `x` is the parameter itself either way. */
  logScale: boolean;
  posterior: Density;
  /** `null` for an improper prior. */
  prior: Density | null;
  /** For each chain: counts of its draws' pooled ranks, in equal bins. */
  ranks: number[][];
  /** By lag from 0, averaged over chains. */
  autocorrelation: number[];
  gelmanRubin: number | null;
  /** A z-score for each chain. */
  geweke: (number | null)[];
  /** For the 2.5% quantile to within 0.0125; `null` where chains are too short. */
  rafteryLewis: { burnIn: number; needed: number; dependence: number } | null;
};

export type Diagnosis = {
  parameters: Record<string, ParameterDiagnosis>;
  /** For a posterior with `centred` draws: the same for its `parametersAt`. */
  parametersAt?: Record<string, ParameterDiagnosis>;
  /** Hazards drawn from the prior alone, and its shape probabilities; `null` for an improper prior. */
  prior: { time: number[]; hazards: number[][]; shapeProbabilities: Record<string, number> } | null;
  /** Survival estimates of data sets simulated from the posterior and censored like the real one. */
  predictiveChecks: { time: number[]; replicates: number[][] };
  warnings: Notice[];
};

export type BayesComparisonRequest = Sampling &
  ModelOptions &
  Pick<ModelRequest, "covariates" | "at" | "level" | "times" | "seed"> & {
    data: Data;
    method: "bayes";
    /** Default: all that are not `defective`. */
    models?: string[];
  };

export type RankedPosterior = Pick<PosteriorHazard, "shapeProbabilities" | "turningPoints"> & {
  model: string;
  lpml: number;
  /** On the deviance scale. */
  waic: number;
  dic: number;
  /** `null` under an improper prior. */
  logEvidence: number | null;
  logEvidenceError: number | null;
  /** One for each row of the data. */
  cpo: number[];
  paretoK: number[];
  /** The 0-based rows whose CPO was found by sampling again without them, because their k was too high. */
  refitted: number[];
  /** Logs of the factors against the first law of the list. */
  logPseudoBayesFactor: number;
  logBayesFactor: number | null;
  /** Its share of the average, by stacking. */
  weight: number;
  converged: boolean;
  warnings: Notice[];
};

/** A law that has weight in the average. Its data is the comparison's. */
export type AveragedLaw = Pick<Posterior, "draws" | "centred" | "baseline"> & {
  weight: number;
  request: Omit<SampleRequest, "data">;
};

export type BayesComparison = {
  kind: "average";
  method: "bayes";
  /** Greatest LPML first. */
  models: RankedPosterior[];
  average: PosteriorHazard & { misfit: Misfit | null };
  /** With `request`, all that `predict` and `decide` need to answer from the average. */
  averaged: AveragedLaw[];
  level: number;
  request: BayesComparisonRequest;
  /** Laws that could not be sampled, and why. */
  failures: (Notice & { model: string })[];
  warnings: Notice[];
};
