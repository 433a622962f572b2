import { expect, test } from "vitest";
import { PRIOR_PRESETS } from "../../web/examples/presets";
import { dataset, engineForTests } from "./fixtures.js";

const engine = await engineForTests();

test.each(PRIOR_PRESETS)(
  "the preset $name converges, or says why not (%#)",
  async ({ model, priors, fixed, covariates, example = "aarset" }) => {
    const { diagnostics, warnings } = await engine.sample({
      data: await dataset(`published/${example}.csv`),
      model,
      priors,
      fixed,
      covariates,
      times: [],
    });
    const codes = warnings.map(({ code }) => code);
    if (Object.values(priors).includes("reciprocal")) expect(codes).toContain("improper-posterior");
    else expect(diagnostics.converged || codes.includes("not-converged")).toBe(true);
  },
);
