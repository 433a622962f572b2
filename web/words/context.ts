// What the sentences are told about an analysis, beside its results.
import type { Assumption, CovariateValues, Empirical, ModelInfo } from "../types";
import { translated, uncapitalised, VOCABULARIES, type Vocabulary } from "./vocabulary";

/** What a sentence needs to know besides the result that it tells. */
export type AnswerContext = {
  unit?: string;
  /** Default: those for parts. */
  words?: Vocabulary;
  /** What the main clause rests on, to stand before it: "Under the Weibull law,". */
  assuming?: string;
  /** What was added to the law. */
  cure?: boolean;
  threshold?: boolean;
  /** Default 0.95. */
  level?: number;
  /** Left out for an average over laws. */
  law?: Pick<ModelInfo, "name" | "shapes">;
  empirical?: Pick<Empirical, "counts" | "range">;
  /** The request's covariates, and the values that the answer is for. */
  covariates?: string[];
  at?: CovariateValues;
  /** What a covariate model takes for granted. */
  assumption?: Pick<Assumption, "statement">;
  /** For an average: the shapes that each law allows, and its weight. */
  laws?: { shapes: string[]; weight: number }[];
  /** True for an average to which laws are still being added. */
  partial?: boolean;
  /** Default true. */
  converged?: boolean;
};

export const wordsOf = ({ words }: AnswerContext) => words ?? VOCABULARIES.parts;

export const listOf = (items: string[]) => new Intl.ListFormat("en").format(items);

/** Units known to have failed, at an age or between two; `undefined` where the data is not given. */
export function failuresIn({ empirical }: AnswerContext): number | undefined {
  return empirical && empirical.counts.failed + empirical.counts.interval;
}

export function noneFailed(context: AnswerContext): boolean {
  return failuresIn(context) === 0;
}

/** So that what follows from a covariate model's assumption is not read as a finding. Empty without covariates. */
export function assumed(context: AnswerContext): string {
  const statement = context.assumption?.statement ?? "";
  return statement && `The model assumes that ${translated(uncapitalised(statement), wordsOf(context))}`;
}

export function forWhom({ covariates = [], at = {} }: AnswerContext): string {
  const values = covariates.map((name) => (Object.hasOwn(at, name) ? `${name} ${at[name]}` : `the average ${name}`));
  return `This is for ${listOf(values)}.`;
}
