// `describe`: the functions, moments and hazard shape of a law with known parameters.

import * as v from "valibot";
import type { DescribeRequest, Description } from "../types";
import { notice, raised } from "../words/notices";
import type { Call } from "./call";
import { ageingOfLaw } from "./decision/ageing";
import { unpacked } from "./operations";
import { knownModel } from "./request/parameters";
import { age, finite, listOf, named, text } from "./request/schemas";

const schema = v.object({
  model: text,
  parameters: named(finite),
  times: v.optional(listOf(age), []),
  probabilities: v.optional(
    listOf(
      v.pipe(
        finite,
        v.check((p) => p >= 0 && p <= 1, "from 0 to 1"),
      ),
    ),
    [],
  ),
});

export async function describe(call: Call, request: DescribeRequest): Promise<Description> {
  const { model, parameters, times, probabilities } = call.parse(schema, request);
  const { spec, values } = knownModel(call.models, model, parameters);
  const description = unpacked(await call.run("describe", { model: spec, parameters: values, times, probabilities }));
  const ageing = await ageingOfLaw(call, model, parameters);
  const order = description.rawMoments.indexOf(Infinity) + 1;
  const warnings = raised(order > 0 && notice("model", "infinite-moment", { order }));
  return { model, ...description, ...ageing, warnings };
}
