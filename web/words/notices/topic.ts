import type { Vocabulary } from "../vocabulary";

/** A message, or one in two parts: a first clause that can stand alone, and the rest from its punctuation on. */
export type Wording = string | [clause: string, rest: string];

/** The wording of each code that one kind of result can raise. */
export type Topic = Record<string, (words: Vocabulary, params: never) => Wording>;
