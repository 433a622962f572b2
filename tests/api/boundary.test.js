import { expect, test } from "vitest";
import { loadCore } from "./raw-core.js";

const core = await loadCore();
const rules = (request) => core.samplingRules(request, () => {});

test("the core refuses a field or a choice that it does not know, rather than keep a default", () => {
  expect(rules({ warmup: 5, sampler: "nuts", unset: undefined }).result.chains).toBe(4);
  expect(rules({ warmUp: 5 })).toEqual({ fault: "unknown-name: SamplingOptions warmUp" });
  expect(rules({ sampler: "nut" })).toEqual({ fault: "unknown-name: choice nut" });
});
