import type { Checks } from "../engine/types";
import { pValue } from "./numbers";

/** Either of two tests may raise the alarm, so each is held to half of the usual 5%. */
const ALARM = 0.025;

/** `undefined` where the tests could not be made. */
export function missesTheData({ goodnessOfFit: tests }: Checks): boolean | undefined {
  return tests ? Math.min(tests.kolmogorovSmirnov.p, tests.andersonDarling.p) < ALARM : undefined;
}

export function misfitInWords(checks: Checks): string | undefined {
  if (!checks.goodnessOfFit || !missesTheData(checks)) return undefined;
  const { kolmogorovSmirnov, andersonDarling } = checks.goodnessOfFit;
  const p = pValue(Math.min(kolmogorovSmirnov.p, andersonDarling.p));
  return `This law misses the data by more than chance would explain (p ${p.startsWith("<") ? p : `= ${p}`}), so the answer may be off. Compare models, or choose “All models”.`;
}
