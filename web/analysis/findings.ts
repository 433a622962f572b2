// The answer that the page, the report, the command and the exercises all give, and `engine.analyse`.
import * as v from "valibot";
import { columnNamed } from "../engine/groups/split";
import { covariateValues } from "../engine/request/analysis";
import { dataSchema } from "../engine/request/data";
import { oneOf, parsed, positive, text } from "../engine/request/schemas";
import type { AnalyseRequest, CallOptions, Checks, Engine, Findings, Methods, Progress } from "../types";
import { headlineInWords } from "../words/headline";
import { VOCABULARIES } from "../words/vocabulary";
import { type Analysis, hazardOf, runAnalysis } from "./analysis";
import { contextOf } from "./basis";
import { checksOf, doubtsOf } from "./doubts";
import { keyNumbersOf } from "./key-numbers";

/** `checks` come later than the rest, and can only add a doubt. */
export function findingsOf(analysis: Analysis, checks?: Checks): Findings {
  const answers = { ...analysis, hazard: hazardOf(analysis.source) };
  const statement = headlineInWords(answers, contextOf(analysis));
  return { ...statement, keyNumbers: keyNumbersOf(analysis, statement.verdict), doubts: doubtsOf(analysis, checks) };
}

/** The fields that are read here. The engine's own methods check the rest. */
const schema = v.object({
  data: dataSchema,
  model: v.optional(text),
  covariates: v.optional(v.array(text, "a list of names")),
  at: v.optional(covariateValues),
  by: v.optional(text),
  unit: v.optional(text),
  about: v.optional(oneOf("parts", "patients")),
  horizon: v.optional(positive),
});

export async function analysisOf(engine: Methods, request: AnalyseRequest, options?: CallOptions) {
  const { data } = parsed(schema, request);
  const { by, unit = "", ...settings } = request;
  if (by !== undefined) columnNamed(data, by);
  const { signal, onProgress } = options ?? {};
  const report = ({ stage, fraction }: Progress<unknown>) => onProgress?.({ stage, fraction });
  const results = await runAnalysis(engine, settings, { signal, onProgress: onProgress && report });
  const analysis: Analysis = { ...results, by, unit, words: VOCABULARIES[settings.about ?? "parts"] };
  return { analysis, checks: await checksOf(engine, analysis.posterior, { signal }) };
}

export const withAnalyse = (engine: Methods): Engine => ({
  ...engine,
  async analyse(request, options) {
    const { analysis, checks } = await analysisOf(engine, request, options);
    return findingsOf(analysis, checks);
  },
});
