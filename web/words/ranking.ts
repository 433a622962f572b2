// Puts the warnings of several results in one order, so that each is said once and none contradicts another.
import type { Notice } from "../types";

const ABOUT_THE_PRIOR = ["prior-sets-parameter", "prior-drives-shape", "prior-drives-turn"];
const MISFITS = ["poor-fit", "misfit"];

/** Gravest first, each with the codes that it explains, and whose advice would lead away from its own. */
const RANKS = new Map<string, string[]>([
  ["improper-posterior", ["not-converged", "divergences", "prior-conflict", ...MISFITS, ...ABOUT_THE_PRIOR]],
  ["no-failures", ["few-failures", "prior-conflict", ...MISFITS, ...ABOUT_THE_PRIOR]],
  ["prior-conflict", [...MISFITS, ...ABOUT_THE_PRIOR]],
  ["not-converged", ["divergences"]],
  ["assumption-rejected", MISFITS],
  ["plateau", [...MISFITS, ...ABOUT_THE_PRIOR]],
  ["poor-fit", ["misfit", ...ABOUT_THE_PRIOR]],
  ["misfit", ABOUT_THE_PRIOR],
  ["tied-threshold", []],
  ["short-follow-up", []],
  ["no-use-stress", []],
  ["laws-disagree", []],
  ["nearly-improper-posterior", ABOUT_THE_PRIOR],
  ["divergences", []],
  ["separated-modes", []],
  ["prior-sets-parameter", ABOUT_THE_PRIOR.slice(1)],
  ["prior-drives-shape", ["prior-drives-turn"]],
  ["prior-drives-turn", []],
]);
const ORDER = [...RANKS.keys()];
/** The headline says these itself, or they concern only the ages that the page chose for its charts. */
const LEFT_UNSAID = ["turn-outside-data", "times-beyond-data"];

/** Of two with one code, the earlier is kept. Codes without a rank come last, in the order given. */
export function rankDoubts<Doubt extends Notice>(doubts: Doubt[]): Doubt[] {
  const silenced = [...LEFT_UNSAID, ...doubts.flatMap(({ code }) => RANKS.get(code) ?? [])];
  const rank = ({ code }: Notice) => (RANKS.has(code) ? ORDER.indexOf(code) : ORDER.length);
  return doubts
    .filter(({ code }, place) => !silenced.includes(code) && doubts.findIndex((each) => each.code === code) === place)
    .sort((a, b) => rank(a) - rank(b));
}

/** A message's first clause, which fits a line, and the rest. */
export function splitMessage(message: string): [line: string, rest: string] {
  const [, line, rest] = /^(.{18,}?)[.:] (.+)$/s.exec(message.replace(/ \([^)]*\)(?=,)/, "")) ?? [];
  return line && rest ? [`${line}.`, message] : [message, ""];
}
