import type { TurnKind } from "../types";

export const TURN_NAMES: Record<TurnKind, string> = { minimum: "low point", maximum: "peak" };

export const percentage = (share: number) => `${Math.round(100 * share)}%`;

export const rounded = (value: number) => String(Number(value.toPrecision(3)));

export function listed(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : (items[0] ?? "");
}
