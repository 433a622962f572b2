import * as v from "valibot";
import { Call } from "./call";
import { compare } from "./compare";
import { ageing, orders } from "./decision/ageing";
import { decide } from "./decision/decide";
import { predict } from "./decision/predict";
import { describe } from "./describe";
import { empirical } from "./empirical";
import { InputError } from "./input-error";
import { check } from "./likelihood/check";
import { fitModel } from "./likelihood/fit";
import { type CoreLaw, modelInfo } from "./models";
import { diagnose } from "./posterior/diagnose";
import { sample } from "./posterior/sample";
import { requestError, wholeNumber } from "./request/schemas";
import { coreModule } from "./runtime/core-module";
import { Pool } from "./runtime/pool";
import type { Spawn } from "./runtime/protocol";
import { simulate } from "./study/simulate";
import { study } from "./study/study";
import type { CallOptions, Engine, EngineOptions, Notice } from "./types";

const optionsSchema = v.object({ workers: v.optional(wholeNumber(1, 64)) });

/** The path to a NaN in a result, if there is one. */
function findNaN(value: unknown): string | undefined {
  if (typeof value !== "object" || value === null) return Number.isNaN(value) ? "" : undefined;
  if (value instanceof Float64Array || (Array.isArray(value) && typeof value[0] === "number")) {
    return value.includes(Number.NaN) ? "" : undefined;
  }
  for (const [key, item] of Object.entries(value)) {
    const rest = key === "request" ? undefined : findNaN(item);
    if (rest !== undefined) return rest ? `${key}.${rest}` : key;
  }
  return undefined;
}

export async function startEngine(spawn: Spawn, cores: number, options: EngineOptions = {}): Promise<Engine> {
  const parsed = v.safeParse(optionsSchema, options);
  if (!parsed.success) throw requestError(parsed.issues[0]);
  const pool = new Pool(parsed.output.workers ?? Math.min(cores, 4), spawn, await coreModule());
  const models = ((await pool.run({ operation: "laws", request: {} })) as CoreLaw[]).map(modelInfo);

  const method =
    <Request, Result extends object, Partial>(body: (call: Call<Partial>, request: Request) => Promise<Result>) =>
    async (request: Request, { signal, onProgress }: CallOptions<Partial> = {}): Promise<Result> => {
      signal?.throwIfAborted();
      // Also aborted when the call ends, so that the failure of one of its jobs stops the others.
      const ending = new AbortController();
      const abort = () => ending.abort(signal?.reason);
      signal?.addEventListener("abort", abort);
      try {
        const call = new Call(pool, models, ending.signal, onProgress);
        const result = await body(call, request);
        signal?.throwIfAborted();
        const path = findNaN(result);
        if (path !== undefined) {
          throw new InputError(
            "not-computable",
            `These values are too extreme: "${path}" cannot be computed from them.`,
          );
        }
        (result as { warnings?: Notice[] }).warnings?.push(...call.warnings);
        return result;
      } finally {
        signal?.removeEventListener("abort", abort);
        ending.abort();
      }
    };

  return {
    models: method(async () => structuredClone(models)),
    describe: method(describe),
    fit: method(fitModel),
    check: method(check),
    compare: method(compare) as Engine["compare"],
    empirical: method(empirical),
    sample: method(sample),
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
