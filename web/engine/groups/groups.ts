/** `groups`: a stratified analysis. Each group is fitted by itself, and then compared with the others. */

import * as v from "valibot";
import type * as Core from "#operations";
import type { Groups, GroupsRequest, Notice } from "../../types";
import type { Call } from "../call";
import { empirical, empiricalEntries } from "../empirical";
import { InputError } from "../input-error";
import { isLawFree } from "../law-free/models";
import { fitModel, fitSchema } from "../likelihood/fit";
import { unpacked } from "../operations";
import { sampleSchema } from "../posterior/problem";
import { sample } from "../posterior/sample";
import { shown } from "../request/data";
import { observationsOf } from "../request/observations";
import { DEFAULT_LEVEL, oneOf, text } from "../request/schemas";
import { type Analysed, compared, failuresIn } from "./differences";
import { sameShape } from "./same-shape";
import { type Group, splitBy } from "./split";
import { groupWarnings } from "./warnings";

/** Of the call's progress; the tests and differences take the rest. */
const FITTING_SHARE = 0.85;

const ownEntries = { by: text, method: oneOf("likelihood", "bayes"), ...empiricalEntries };
const byLikelihood = v.object({ ...fitSchema.entries, ...ownEntries });
const byBayes = v.object({ ...sampleSchema.entries, ...ownEntries });

function requireCoherent({ by, model, method, covariates }: GroupsRequest): void {
  if (covariates?.includes(by)) {
    const message = `${shown(by)} cannot be both the groups and a covariate: within a group it is constant.`;
    throw new InputError("bad-covariate", message);
  }
  if (isLawFree(model) && method !== "bayes") {
    throw new InputError("bad-request", `The model "${model}" has no maximum-likelihood fit. Use method "bayes".`);
  }
}

/** One group's fault is listed, and hides no other group. */
function attempts() {
  const errors: [group: string, error: InputError][] = [];
  const attempt = async <Value>(group: string, task: () => Value | Promise<Value>) => {
    try {
      return await task();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push([group, error]);
    }
  };
  return { errors, attempt };
}

function whyNoLogRank({ intervalCensored }: Core.SampleComparison): Notice {
  return intervalCensored
    ? {
        code: "interval-censored",
        message: "The log-rank test needs the order of the failures, and some are known only to lie between two ages.",
      }
    : {
        code: "nothing-to-compare",
        message: "No failure happened while two groups were at risk, so there is no log-rank test.",
      };
}

async function shapeTest(call: Call, model: string, analysed: Analysed[]): ReturnType<typeof sameShape> {
  const none = (code: string, message: string) => ({ untested: { code, message }, warnings: [] });
  if (isLawFree(model)) return none("law-free", "A model without a law has no shape parameter to compare.");
  const results = analysed.flatMap(({ result, empirical }) => (result && failuresIn(empirical) > 0 ? [result] : []));
  return sameShape(call, results).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    return none(error.code, `The model with a common shape cannot be fitted. ${error.message}`);
  });
}

export async function groups(call: Call, given: GroupsRequest): Promise<Groups> {
  const request: GroupsRequest =
    given?.method === "likelihood" ? call.parse(byLikelihood, given) : call.parse(byBayes, given);
  requireCoherent(request);
  const { by, method, horizon: askedHorizon, maxSteps, ...analysis } = request;
  const { model, level = DEFAULT_LEVEL } = analysis;
  // All rows first, so that a fault is reported under the user's own row number.
  observationsOf(analysis.data);
  const { errors, attempt } = attempts();
  const watched: (Group & { rows: Core.ObservationsInput })[] = [];
  for (const group of splitBy(analysis.data, by)) {
    const rows = await attempt(group.name, () => observationsOf(group.data));
    if (rows) watched.push({ ...group, rows });
  }
  const samples = await call.run("compareSamples", { groups: watched.map(({ rows }) => rows) });
  const horizon = askedHorizon ?? samples.commonHorizon;

  const done = watched.map(() => 0);
  const analysed = await call.map(watched, async ({ name, data }, g): Promise<Analysed> => {
    const part = call.part(({ fraction }) => {
      done[g] = Math.max(done[g] as number, fraction);
      call.report("groups", (FITTING_SHARE * done.reduce((sum, share) => sum + share)) / done.length);
    });
    const own = { ...analysis, data };
    return {
      name,
      empirical: await empirical(call.part(), { data, level, horizon, maxSteps }),
      result: await attempt(name, async () => (method === "bayes" ? sample(part, own) : fitModel(part, own))),
    };
  });
  // What fails for every group is the request's fault.
  if (analysed.every(({ result }) => !result)) throw errors.at(-1)?.[1];

  const [shape, comparison] = await Promise.all([
    shapeTest(call, model, analysed),
    compared(call, analysed, { horizon, level, lawFree: isLawFree(model), staggeredEntry: samples.staggeredEntry }),
  ]);
  call.report("groups", 1);
  const found = {
    by,
    model,
    method,
    level,
    horizon,
    groups: Object.fromEntries(analysed.flatMap(({ name, result }) => (result ? [[name, result]] : []))),
    failures: errors.map(([group, { code, message }]) => ({ group, code, message })),
    ...comparison,
    sameShape: shape.test ?? null,
    logRank: unpacked(samples.logRank),
    untested: {
      ...(shape.untested && { sameShape: shape.untested }),
      ...(!samples.logRank && { logRank: whyNoLogRank(samples) }),
    },
  };
  return { ...found, warnings: [...groupWarnings(found, request, samples.staggeredEntry), ...shape.warnings] };
}
