// The engine's methods.

import type { CallOptions } from "./common";
import type {
  Ageing,
  DecideRequest,
  Decision,
  Orders,
  OrdersRequest,
  Prediction,
  PredictRequest,
  Question,
} from "./decision";
import type { Empirical, EmpiricalRequest } from "./empirical";
import type { AnalyseRequest, Findings } from "./findings";
import type { CheckRequest, Checks, Fit, FitRequest, LikelihoodComparison, LikelihoodComparisonRequest } from "./fit";
import type { Clocks, ClocksRequest, Recurrences, RecurrencesRequest } from "./fleets";
import type { Groups, GroupsRequest } from "./groups";
import type { Influence, InfluenceRequest, LawFreePosterior, PiecewisePosterior } from "./law-free";
import type { DescribeRequest, Description, ModelInfo } from "./laws";
import type { Modes, ModesFit, ModesPosterior, ModesRequest } from "./modes";
import type {
  BayesComparison,
  BayesComparisonRequest,
  DiagnoseRequest,
  Diagnosis,
  Posterior,
  SampleRequest,
} from "./posterior";
import type { SimulateRequest, Simulation, Study, StudyRequest } from "./study";

export type EngineOptions = {
  /** How many Workers may run at once; default: one a core, at most four. */
  workers?: number;
};

/** The methods from which `analyse` is made. */
export type Methods = Omit<Engine, "analyse">;

/** Every result is plain data. After an abort or an error the engine still works. */
export type Engine = {
  /** The whole answer, as the page gives it. */
  analyse(request: AnalyseRequest, options?: CallOptions): Promise<Findings>;
  models(request?: Record<string, never>, options?: CallOptions): Promise<ModelInfo[]>;
  describe(request: DescribeRequest, options?: CallOptions): Promise<Description>;
  empirical(request: EmpiricalRequest, options?: CallOptions): Promise<Empirical>;
  fit(request: FitRequest, options?: CallOptions): Promise<Fit>;
  check(request: CheckRequest, options?: CallOptions): Promise<Checks>;
  sample(request: SampleRequest & { model: "piecewise" }, options?: CallOptions): Promise<PiecewisePosterior>;
  sample(request: SampleRequest & { model: "flexible" }, options?: CallOptions): Promise<LawFreePosterior>;
  sample(request: SampleRequest, options?: CallOptions): Promise<Posterior>;
  influence(request: InfluenceRequest, options?: CallOptions): Promise<Influence>;
  diagnose(request: DiagnoseRequest, options?: CallOptions): Promise<Diagnosis>;
  /** Progress carries the comparison of the laws finished so far. */
  compare(
    request: LikelihoodComparisonRequest,
    options?: CallOptions<LikelihoodComparison>,
  ): Promise<LikelihoodComparison>;
  compare(request: BayesComparisonRequest, options?: CallOptions<BayesComparison>): Promise<BayesComparison>;
  groups(request: GroupsRequest & { method: "likelihood" }, options?: CallOptions): Promise<Groups<Fit>>;
  groups(request: GroupsRequest & { method: "bayes" }, options?: CallOptions): Promise<Groups<Posterior>>;
  groups(request: GroupsRequest, options?: CallOptions): Promise<Groups>;
  modes(request: ModesRequest & { method: "likelihood" }, options?: CallOptions): Promise<ModesFit>;
  modes(request: ModesRequest & { method: "bayes" }, options?: CallOptions): Promise<ModesPosterior>;
  modes(request: ModesRequest, options?: CallOptions): Promise<Modes>;
  clocks(request: ClocksRequest, options?: CallOptions): Promise<Clocks>;
  recurrences(request: RecurrencesRequest, options?: CallOptions): Promise<Recurrences>;
  predict(request: PredictRequest, options?: CallOptions): Promise<Prediction>;
  decide(request: DecideRequest, options?: CallOptions): Promise<Decision>;
  ageing(request: Question, options?: CallOptions): Promise<Ageing>;
  orders(request: OrdersRequest, options?: CallOptions): Promise<Orders>;
  simulate(request: SimulateRequest, options?: CallOptions): Promise<Simulation>;
  /** Progress carries the rows of the sizes finished so far. */
  study(request: StudyRequest, options?: CallOptions<Study>): Promise<Study>;
  /** Ends the Workers. */
  close(): void;
};
