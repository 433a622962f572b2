// The core's answers in the form that users get.

import type { Answer, PossibleAnswer, TurnKind } from "../../types";

/** The core gives every answer a probability of existing, which only some of them need. */
export function certain({ estimate, lower, upper }: PossibleAnswer): Answer {
  return { estimate, lower, upper };
}

export function existingTurns(
  minimum: PossibleAnswer,
  maximum: PossibleAnswer,
): Partial<Record<TurnKind, PossibleAnswer>> {
  return Object.fromEntries(Object.entries({ minimum, maximum }).filter(([, turn]) => turn.probability > 0));
}
