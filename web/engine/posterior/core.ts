import type { CoreModel } from "../request/analysis";
import type { Posterior, Sampled, Summary, TurnKind } from "../types";
import type { StatedPrior } from "./priors";

/** The structs of core/bayes, as they cross the boundary. */

export type Target = { model: CoreModel; priors: (StatedPrior | null)[]; centre: number | null };

export type Schedule = {
  method: Posterior["diagnostics"]["method"];
  warmup: number;
  draws: number;
  thin: number;
  independenceSteps: number;
  randomWalkRatio: number;
};

export type Plan = {
  proposal: Float64Array;
  laplace: Float64Array;
  advice: Schedule;
  separatedModes: boolean;
  runaways: { improper: number[]; vague: number[] };
  views: Float64Array[];
  times: Float64Array;
  rows: number;
  failures: number;
  logFirst: number;
  logLast: number;
};

export type ShapeDraws = Record<"shape" | "logMinimum" | "logMaximum", Float64Array>;
export type Points = { points: Float64Array; logDensity: Float64Array };
export type ChainDraws = {
  parameters: Float64Array[];
  logPrior: Float64Array;
  logLikelihood: Float64Array;
  shapeDraws: ShapeDraws[];
  chain: Points & { acceptance: Float64Array; divergences: number };
  rows: number;
};

export type DrawTable = { model: string; columns: Float64Array[]; at: ArrayLike<number> };
export type DrawSummary = Summary & { hpd: Float64Array };
export type ShapeShare = { shape: string; probability: number };
export type ShapeOptions = { chains: number; level: number; logFirst: number; logLast: number; withDensity: boolean };

export type ShapeSummary = {
  shapes: ShapeShare[];
  turns: {
    kind: TurnKind;
    probability: number;
    summary: DrawSummary;
    beyondData: number;
    beforeData: number;
    density: { x: Float64Array; y: Float64Array };
  }[];
  mixing: { rhat: number; ess: number };
};

export type ParameterSummary = {
  own: Pick<Sampled, "mcse" | "essBulk" | "essTail" | "rhat"> & { summary: DrawSummary };
  timeRatio: DrawSummary | null;
};

export type Sensitivity = {
  scaled: ({ power: number; shapes: ShapeShare[] } & Record<TurnKind, number | null>)[];
  drivesShape: boolean;
  movesTurns: TurnKind[];
  narrowsTurns: TurnKind[];
  conflicts: boolean;
  setsParameters: number[];
};

export type Criteria = Record<"lpml" | "waic" | "dic", number> &
  Record<"logCpo" | "cpo" | "paretoK", Float64Array> & {
    evidence: { logValue: number; error: number } | null;
    refitted: number[];
    doubtful: number[];
  };

declare module "../operations" {
  interface Operations {
    planRun(request: {
      target: Target;
      seed: number;
      attempt: number;
      visited: ArrayLike<number>;
      views: (number | null)[][];
    }): Plan;
    drawChain(
      request: Pick<Plan, "proposal" | "laplace" | "views"> & {
        target: Target;
        schedule: Schedule;
        seed: number;
        stream: number;
        points: number;
      },
    ): ChainDraws;
    summariseParameter(request: {
      draws: Float64Array;
      chains: number;
      level: number;
      isCoefficient: boolean;
    }): ParameterSummary;
    summariseShapes(request: ShapeOptions & { shapeDraws: ShapeDraws }): ShapeSummary;
    credibleBands(request: {
      sources: DrawTable[];
      times: number[];
      level: number;
    }): Record<"hazard" | "survival" | "density", Record<"median" | "lower" | "upper", Float64Array>>;
    priorSensitivity(request: {
      shapeDraws: ShapeDraws;
      logPrior: Float64Array;
      parameters: number;
      stated: Float64Array[];
    }): Sensitivity;
    criteria(request: {
      target: Target;
      proposal: Float64Array;
      draws: Points;
      chains: number;
      seed: number;
    }): Criteria;
    averageOverLaws(request: {
      laws: { shapeDraws: ShapeDraws; logCpo: Float64Array }[];
      counts: Float64Array;
      summary: ShapeOptions;
    }): { weights: Float64Array; summary: ShapeSummary };
  }
}
