import type { PosteriorHazard, TurnKind, TurnPosterior } from "../engine/types";

const DIRECTIONS = new Map([
  ["constant", []],
  ["bathtub", ["decreasing", "increasing"]],
  ["unimodal", ["increasing", "decreasing"]],
]);

/** The ways in which a hazard of this shape moves, in order of age. */
export function directions(shape: string): string[] {
  return DIRECTIONS.get(shape) ?? shape.split("-");
}

/** The kinds of turn that a shape has, in order of age. */
export function turnsOf(shape: string): TurnKind[] {
  return directions(shape)
    .slice(0, -1)
    .map((direction) => (direction === "decreasing" ? "minimum" : "maximum"));
}

/** True also where no one law is meant. */
export function canTurn(law: { shapes: string[] } | undefined): boolean {
  return law?.shapes.some((shape) => turnsOf(shape).length > 0) ?? true;
}

/** Completes "The failure rate …". */
export function shapeVerb(shape: string): string {
  const moves = directions(shape).map((direction) => (direction === "increasing" ? "rises" : "falls"));
  const last = moves.pop();
  if (!last) return "stays constant";
  if (moves.length === 0) return last === "rises" ? "keeps rising" : "keeps falling";
  return `${moves.join(", ")}, then ${last}${moves.length > 1 ? " again" : ""}`;
}

/** A label short enough for a table. */
export function shapeName(shape: string): string {
  const moves = directions(shape);
  return moves.length > 2 ? moves.map((move) => (move === "increasing" ? "up" : "down")).join("-") : shape;
}

/** Most probable first. */
export function rankShapes(probabilities: Record<string, number>): [shape: string, probability: number][] {
  return Object.entries(probabilities).sort((a, b) => b[1] - a[1]);
}

/** The kinds of turn that the posterior has, most probable first. */
export function rankTurns(hazard: Pick<PosteriorHazard, "turningPoints">): [TurnKind, TurnPosterior][] {
  const turns = Object.entries(hazard.turningPoints) as [TurnKind, TurnPosterior | undefined][];
  return turns
    .filter((entry): entry is [TurnKind, TurnPosterior] => entry[1] !== undefined)
    .sort((a, b) => b[1].probability - a[1].probability);
}

export const TURN_NAMES: Record<TurnKind, string> = { minimum: "Lowest rate at", maximum: "Peak rate at" };
