// What the sentences are told about an analysis, beside its results.
import type { CovariateValues, Empirical, ModelInfo } from "../types";
import { assumptionInWords } from "./assumption";
import { failuresIn } from "./counts";
import { VOCABULARIES, type Vocabulary } from "./vocabulary";

/** What a sentence needs to know besides the result that it tells. */
export type AnswerContext = {
  unit?: string;
  /** Default: those for parts. */
  words?: Vocabulary;
  /** What the main clause rests on, to stand before it: "Under the Weibull law,". */
  assuming?: string;
  /** "it", where `assuming` has just named the data. */
  theData?: string;
  /** What was added to the law. */
  cure?: boolean;
  threshold?: boolean;
  fixed?: Record<string, number>;
  /** Whether the fixed values leave the law only one shape, which `law.shapes` then has. */
  isShapeFixed?: boolean;
  /** Default 0.95. */
  level?: number;
  /** Left out for an average over laws. */
  law?: Pick<ModelInfo, "name" | "shapes">;
  empirical?: Pick<Empirical, "counts" | "range">;
  /** The request's covariates, and the values that the answer is for. */
  covariates?: string[];
  at?: CovariateValues;
  /** What the covariates multiply. */
  effect?: string;
  /** A column of groups, which the answer pools. */
  by?: string;
  /** For an average: the shapes that each law allows, and its weight. */
  laws?: { shapes: string[]; weight: number }[];
  /** True for an average to which laws are still being added. */
  partial?: boolean;
  /** Default true. */
  converged?: boolean;
};

export const wordsOf = ({ words }: AnswerContext) => words ?? VOCABULARIES.parts;

export const noneFailed = ({ empirical }: AnswerContext) => empirical !== undefined && failuresIn(empirical) === 0;

/** So that what follows from a covariate model's assumption is not read as a finding. Empty without covariates. */
export function assumed({ effect, cure, words }: AnswerContext): string {
  return effect ? `The model assumes that ${assumptionInWords(effect, cure, words)}.` : "";
}
