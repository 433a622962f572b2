// `simulate`: a life test drawn from a known law.
import * as v from "valibot";
import type { SimulateRequest, Simulation } from "../../types";
import { notice, raised } from "../../words/notices";
import { grouped } from "../../words/numbers";
import type { Call } from "../call";
import { InputError } from "../input-error";
import { unpacked } from "../operations";
import { optionsFor } from "../request/options";
import { knownModel } from "../request/parameters";
import { finite, named, positive, seed, text, wholeNumber } from "../request/schemas";

const MOST_UNITS = 1_000_000;

const share = v.pipe(
  finite,
  v.check((p) => p >= 0 && p < 1, "at least 0 and less than 1"),
);

export const designEntries = {
  model: text,
  parameters: named(finite),
  censoring: v.optional(
    v.pipe(
      optionsFor("censoring", {
        time: v.optional(positive),
        failures: v.optional(wholeNumber(1, MOST_UNITS)),
        fraction: v.optional(share),
      }),
      v.check(
        (given) => Object.values(given).filter((value) => value !== undefined).length <= 1,
        "only one of time, failures and fraction",
      ),
    ),
  ),
  seed,
};

export function requireEnoughUnits(units: number, { failures = 0 }: { failures?: number } = {}): void {
  if (failures > units) {
    throw new InputError(
      "bad-request",
      `A test of ${grouped(units)} units cannot run until ${grouped(failures)} have failed.`,
    );
  }
}

const schema = v.object({ ...designEntries, n: wholeNumber(1, MOST_UNITS) });

export async function simulate(call: Call, request: SimulateRequest): Promise<Simulation> {
  const { model, parameters, n, censoring = {}, seed = 1 } = call.parse(schema, request);
  const { spec, values } = knownModel(call.models, model, parameters);
  if (parameters.cure && censoring.time === undefined) {
    throw new InputError("bad-request", "With a cure fraction some units never fail, so the test must stop at an age.");
  }
  requireEnoughUnits(n, censoring);
  const data = await call.run("simulate", { model: spec, parameters: values, units: n, censoring, seed, stream: 0 });
  const isClipped = data.time.some((time) => time <= 1e-300 || time >= 1e300);
  return { data: unpacked(data), warnings: raised(isClipped && notice("simulation", "lives-clipped")) };
}
