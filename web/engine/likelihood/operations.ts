import type { Packed } from "../operations";
import type { CoreModel } from "../request/analysis";
import type {
  Checks,
  Estimate,
  FitStatus,
  FittedHazard,
  IntervalMethod,
  ProfileCurve,
  Quantity,
  TestResult,
  TurnKind,
} from "../types";

/** The core's structs for maximum likelihood; see core/fit and core/analysis. */

export type Solution = { loglik: number; parameters: Float64Array; limit: string; limitParameters: Float64Array };
export type Refit = { solution: Solution; status: FitStatus | null; weight: number };
export type Resample = "parametric" | "cases" | "leave-one-out";
export type RefitPlan = { model: CoreModel; parameters: Float64Array; resample: Resample; seed: number };
export type IntervalRequest = { method: IntervalMethod; level: number; bootstrap?: Refit[]; leaveOneOut?: Refit[] };
type Distances = { kolmogorovSmirnov: number; andersonDarling: number };

export type CoreHazard = Packed<Omit<FittedHazard, "turningPoints">> & {
  turningPoints: (Estimate & { kind: TurnKind; profile: Packed<ProfileCurve> | null })[];
};

export type FitReport = {
  status: FitStatus;
  solution: Solution;
  aic: number;
  bic: number;
  parameters: Estimate[];
  timeRatios: Estimate[];
  limitParameters: Float64Array;
  hazards: CoreHazard[];
  quantities: Estimate[];
  refitsWithoutTurn: number;
  failures: number;
  firstTime: number;
  lastTime: number;
};

declare module "../operations" {
  interface Operations {
    fit(request: {
      model: CoreModel;
      settings: (number | null)[][];
      times: ArrayLike<number> | undefined;
      quantities: Quantity[];
      intervals: IntervalRequest;
    }): FitReport;
    refit(request: RefitPlan & { first: number; count: number }): Refit[];
    checkFit(request: CoreModel): Packed<Pick<Checks, "status" | "nested" | "coxSnell">> & {
      solution: Solution;
      distances: Distances | null;
      replicable: boolean;
    };
    simulatedDistances(request: RefitPlan & { first: number; count: number }): Distances[];
    goodnessOfFit(request: { observed: Distances; simulated: Distances[] }): Record<keyof Distances, TestResult>;
  }
}
