import { type Coding, opposite, type State, stateOf, truthOf } from "./states";

/** Reads a legend such as "1 = failed, 0 = censored" or "failed = 1". `link` is what may stand between the two. */
export function legendIn(text: string, link: string, yes?: State): Coding {
  const short = text.slice(0, 2000);
  const codeFirst = [
    ...short.matchAll(new RegExp(`(?<![\\w.])(?<code>\\d) ?(?:${link}) ?(?<word>\\p{L}[\\p{L} -]*)`, "gu")),
  ];
  const codeLast = [...short.matchAll(/(?<word>\p{L}[\p{L} -]{0,30}?) ?= ?(?<code>\d)(?![\d.]?\d)/gu)];
  const coding: Coding = new Map();
  for (const { groups: { code = "", word = "" } = {} } of codeFirst.length >= codeLast.length ? codeFirst : codeLast) {
    const truth = truthOf(word.trim());
    const state = truth === undefined ? stateOf(word.trim()) : yes && (truth ? yes : opposite(yes));
    if (state) coding.set(code, state);
  }
  return coding;
}
