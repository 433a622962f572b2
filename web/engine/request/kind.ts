// What a result that comes back from the user is.

const KINDS = ["known", "fit", "posterior", "law-free", "average", "ranking", "modes-fit", "modes-posterior"] as const;

/** Its own `kind`. A known law has none, nor has a result stored before there were kinds: their fields tell. */
export function kindOf(from: object): (typeof KINDS)[number] {
  const own = KINDS.find((kind) => "kind" in from && from.kind === kind);
  if (own) return own;
  if ("averaged" in from) return "average";
  if ("models" in from && !("model" in from)) return "ranking";
  const isFit = !("draws" in from) && ("status" in from || "loglik" in from);
  if ("modes" in from) return isFit ? "modes-fit" : "modes-posterior";
  if ("hazardDraws" in from) return "law-free";
  if (isFit) return "fit";
  return "request" in from || "draws" in from ? "posterior" : "known";
}
