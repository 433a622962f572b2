// A policy as users get it, and the warnings for a close call.

import type * as Core from "#operations";
import type { Notice, Policy } from "../../types";
import { percentage } from "../../words/rounded";
import type { Unpacked } from "../operations";
import { certain } from "./answers";

type CorePolicy = Unpacked<Core.Policy>;

/** A policy is firm advice only if doing nothing is no likelier than this to be better. */
const MOST_CHANCE_OF_LOSS = 0.4;

export function policyOf({ time, value, baseline, gain, atLimit, ...rest }: CorePolicy): Policy {
  return { ...rest, time: certain(time), value: certain(value), baseline: certain(baseline), gain: certain(gain) };
}

/** The best choice on average need not be the one that is probably best. */
function doubtAbout(
  { worthwhile, gain, probabilityNothingBetter: chance }: Policy,
  action: string,
  nothing: string,
): string | undefined {
  if (chance === null) {
    if (!worthwhile || gain.lower === null || gain.lower > 0) return undefined;
    return `The fit favours ${action}, but cannot rule out that ${nothing} is better: the interval of the gain reaches 0.`;
  }
  if (worthwhile) {
    if (chance <= MOST_CHANCE_OF_LOSS) return undefined;
    return `On average ${action} gains, but the probability that ${nothing} is better is ${percentage(chance)}.`;
  }
  if (chance >= 0.5) return undefined;
  return `On average ${nothing} is best, but ${action} would pay with probability ${percentage(1 - chance)} if the right time were known. More data may show it.`;
}

export function burnInWarnings(policy: CorePolicy): Notice[] {
  const warnings: Notice[] = [];
  if (policy.atLimit) {
    warnings.push({
      code: "burn-in-at-limit",
      message:
        "The longest burn-in considered is the best, so a longer one would be better still. Costs may set a limit.",
    });
  }
  if (policy.value.probability < 1) {
    warnings.push({
      code: "infinite-mean",
      message: "Some draws have an infinite mean life with or without burn-in. They are left out of this choice.",
    });
  }
  const message = doubtAbout(policy, "burn-in", "skipping burn-in");
  return message ? [...warnings, { code: "burn-in-in-doubt", message }] : warnings;
}

export function replacementWarnings(policy: CorePolicy): Notice[] {
  const message = doubtAbout(policy, "planned replacement", "running to failure");
  return message ? [{ code: "replacement-in-doubt", message }] : [];
}
