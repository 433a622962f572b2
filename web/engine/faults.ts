// Turns the codes of the core's faults into errors for people.

import { InputError } from "./input-error";

/** The words for each code that the core can throw as a Fault. */
const FAULTS: Record<string, string> = {
  "age-beyond-survival":
    "That age is beyond all survival: under this law fewer than one unit in a million million reaches it. Check its unit.",
  "infinite-mean":
    "The mean life is infinite with or without burn-in, so it cannot be maximised. Aim at mission reliability or cost.",
  "no-law":
    "This fit has neither a maximum nor a limiting law, so nothing follows from it. Use a posterior, or a simpler law.",
  "no-maximum": "The likelihood has no maximum to take intervals around. Use a posterior, or a simpler law.",
  "no-inspection-schedule":
    'The intervals in the data overlap, so data like it cannot be simulated. Use { resample: "cases" }.',
  "no-failures-to-compare": "Nothing has failed, so the data cannot tell what covariates do. Leave them out.",
  "no-failures-to-date": "Nothing has failed, so the data cannot tell whether the batch or the date matters.",
  "collinear-covariates":
    "One covariate is a combination of the others, so their effects cannot be told apart. Leave one of them out.",
  "covariates-out-of-range": "A covariate's values are too large or too small to compute with. Change its unit.",
  "impossible-data":
    "No values of the parameters were found that could have given this data. Free a fixed parameter, widen any priors, use a unit that brings the times nearer to 1, or choose another model.",
  "threshold-after-failure":
    "The threshold must lie before the first failure, since no unit can fail before it. Lower its fixed value or its prior.",
  "test-never-ends": "With these values some units never fail, so the test must stop at an age.",
  "too-many-coefficients": "The model has too many parameters. Leave out a covariate, or choose a simpler law.",
  "not-computable": "These values are too extreme: the law's survival cannot be computed accurately from them.",
  "priors-against-order":
    "The priors leave no room for the second component to exceed the first, which is how the two are told apart. Swap or widen them.",
};

export function faultError(code: string): Error {
  // The engine sent the core a field that it does not have, which is no fault of the request.
  if (code.startsWith("unknown-name")) return new TypeError(code);
  return new InputError(code, FAULTS[code] ?? `This request cannot be answered (${code}).`);
}
