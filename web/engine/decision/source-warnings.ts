// The warnings that an answer inherits from its fit or posterior.

import type { Fit, Notice, Posterior } from "../../types";

// What is wrong with a fit or a posterior is wrong with every answer from it. A source is the user's to pass, and may
// have been stored or trimmed, so nothing here relies on its form.

const listIn = <Item>(list: Item[] | undefined) => (Array.isArray(list) ? list.filter(Boolean) : []);

const PASSED_ON = [
  ...["no-failures", "improper-posterior", "nearly-improper-posterior", "one-shape-laws"],
  ...["independent-modes", "short-follow-up", "assumption-rejected"],
];

const passedOn = (warnings: Notice[] | undefined, more: string[] = []) =>
  listIn(warnings)
    .filter(({ code }) => PASSED_ON.includes(code) || more.includes(code))
    .map(({ code, message }) => ({ code, message }));

export function posteriorWarnings({ diagnostics, warnings }: Posterior): Notice[] {
  const message =
    "The chains behind this answer have not converged, so do not rely on it. Sample again with more draws.";
  return [
    // An average has no diagnostics of its own, but names each law of some weight that has not converged.
    ...passedOn(warnings, diagnostics ? [] : ["not-converged"]),
    ...(diagnostics?.converged === false ? [{ code: "not-converged", message }] : []),
  ];
}

/** JSON writes an upper end of Infinity as null. */
const isOpen = ({ lower, upper }: Fit["turningPoints"][number]) =>
  lower === 0 || upper === Infinity || (lower !== null && upper === null);

export const fitWarnings = (fit: Fit) => [
  ...statusWarnings(fit),
  ...passedOn(fit.warnings).filter(({ code }) => code !== "no-failures"),
];

function statusWarnings({ status, limitLaw, turningPoints }: Fit): Notice[] {
  if (status === "interior") {
    const message =
      "The fit cannot rule out a failure rate that never turns. Whatever here relies on the turn is in doubt too.";
    return listIn(turningPoints).some(isOpen) ? [{ code: "turn-in-doubt", message }] : [];
  }
  const basis =
    status === "boundary"
      ? `has no maximum, so this rests on its limit${limitLaw ? `, the ${limitLaw.name} law,` : ""}`
      : "is unbounded, so this rests on a local maximum";
  return [{ code: status, message: `The likelihood ${basis} and has no intervals. Use a posterior instead.` }];
}
