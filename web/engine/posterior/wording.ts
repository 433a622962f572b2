// Phrases that a posterior's warnings share.

import type { TurnKind } from "../../types";

export { percentage, rounded } from "../../words/rounded";

export const TURN_NAMES: Record<TurnKind, string> = { minimum: "low point", maximum: "peak" };

export function listed(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : (items[0] ?? "");
}
