import * as v from "valibot";
import { InputError } from "../input-error";
import type { Analysis, ModelInfo } from "../types";
import { type Design, designOf, designRow } from "./covariates";
import { dataSchema, shown } from "./data";
import { type Observations, observationsOf } from "./observations";
import { modelNamed, someValues } from "./parameters";
import { age, DEFAULT_LEVEL, fewOf, finite, level, listOf, named, seed, text } from "./schemas";

const MOST_OVERLAYS = 50;

export const covariateValues = named(v.union([finite, text], "a number or a category"));

export const analysisEntries = {
  data: dataSchema,
  model: text,
  fixed: v.optional(named(finite)),
  covariates: v.optional(v.array(text, "a list of names")),
  at: v.optional(covariateValues),
  overlay: v.optional(fewOf(covariateValues, MOST_OVERLAYS)),
  level,
  times: v.optional(listOf(age)),
  seed,
};

/** The core's ModelRequest. */
export type CoreModel = { model: string; data: Observations; fixed: (number | null)[] };

export type Prepared = {
  info: ModelInfo;
  core: CoreModel;
  design: Design;
  /** The law's parameters and then the coefficients, as the core orders them; the fixed ones too. */
  names: string[];
  /** Covariate values for `at`, then for each of `overlay`; `null` stands for a mean. */
  settings: (number | null)[][];
  level: number;
  seed: number;
};

/** Puts a parsed request into the core's terms. */
export function prepare(models: readonly ModelInfo[], analysis: Analysis): Prepared {
  const info = modelNamed(models, analysis.model);
  const observations = observationsOf(analysis.data);
  const design = designOf(analysis.data, analysis.covariates ?? []);
  const names = [...info.parameters.map(({ name }) => name), ...design.coefficients];
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice !== undefined) {
    throw new InputError(
      "bad-covariate",
      `The covariate ${shown(twice)} has the name of a parameter of the model. Rename it.`,
    );
  }
  return {
    info,
    core: {
      model: info.id,
      data: { ...observations, covariates: design.columns },
      fixed: someValues(info, analysis.fixed ?? {}, design.coefficients),
    },
    design,
    names,
    settings: [analysis.at, ...(analysis.overlay ?? [])].map((at) => designRow(design, at)),
    level: analysis.level ?? DEFAULT_LEVEL,
    seed: analysis.seed ?? 1,
  };
}
