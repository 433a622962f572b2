// Starts the Workers, and gathers the methods into an engine.

import * as v from "valibot";
import type * as Core from "#operations";
import type { Engine, EngineOptions, Methods } from "../types";
import { compare } from "./compare";
import { ageing, orders } from "./decision/ageing";
import { decide } from "./decision/decide";
import { predict } from "./decision/predict";
import { describe } from "./describe";
import { empirical } from "./empirical";
import { clocks } from "./fleets/clocks";
import { recurrences } from "./fleets/recurrences";
import { groups } from "./groups/groups";
import { influence } from "./law-free/influence";
import { check } from "./likelihood/check";
import { fitModel } from "./likelihood/fit";
import { asMethod, type Body } from "./method";
import { modelInfo } from "./models";
import { modes } from "./modes/modes";
import { diagnose } from "./posterior/diagnose";
import { sample } from "./posterior/sample";
import { parsed, wholeNumber } from "./request/schemas";
import { Pool } from "./runtime/pool";
import type { Platform } from "./runtime/protocol";
import { simulate } from "./study/simulate";
import { study } from "./study/study";

const USUAL_MOST_WORKERS = 4;
const optionsSchema = v.object({ workers: v.optional(wholeNumber(1, 64)) });

export async function startEngine(platform: Platform, options?: EngineOptions): Promise<Methods> {
  const { workers = Math.min(platform.cores, USUAL_MOST_WORKERS) } = parsed(optionsSchema, options ?? {}, "options");
  const pool = new Pool(workers, platform);
  const { laws, samplingRules } = (await pool.run({ operation: "catalogue", request: {} })) as Core.Catalogue;
  const models = laws.map(modelInfo);
  const method = <Request, Result extends object, Partial>(body: Body<Request, Result, Partial>) =>
    asMethod(pool, { models, samplingRules }, body);

  return {
    models: method(async () => structuredClone(models)),
    describe: method(describe),
    fit: method(fitModel),
    check: method(check),
    compare: method(compare) as Engine["compare"],
    empirical: method(empirical),
    groups: method(groups) as Engine["groups"],
    modes: method(modes) as Engine["modes"],
    sample: method(sample) as Engine["sample"],
    clocks: method(clocks),
    recurrences: method(recurrences),
    influence: method(influence),
    diagnose: method(diagnose),
    predict: method(predict),
    decide: method(decide),
    ageing: method(ageing),
    orders: method(orders),
    simulate: method(simulate),
    study: method(study),
    close: () => pool.close(),
  };
}
