// Whether the shown model agrees with the data: by the tests of fit, and by the engine's own warnings.
import { type FitVerdict, fitVerdict } from "../../words/doubts";
import type { Scene } from ".";
import type { Answered } from "./results";

/** The tests need a maximum and ignore the prior and the covariates' assumption, so these can outweigh them. */
const AT_ODDS = ["misfit", "prior-conflict", "plateau", "assumption-rejected"];

export function verdictOnFit({ checks }: Scene, { source }: Answered): FitVerdict | undefined {
  const warning = source.warnings.find(({ code }) => AT_ODDS.includes(code));
  if (warning) return { grade: "poor", label: "Misses the data", sentence: warning.message };
  return checks.value && fitVerdict(checks.value);
}
