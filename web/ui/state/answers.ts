// An answer to one of the reader's questions holds only while the text still prompts that question.

import type { ReadOptions } from "../../input";
import type { ReadError } from "../../input/reading";
import { type Outcome, outcomeOf } from "./reading";
import type { Answer, DataSource } from "./source";

/** A fault or a note that offers a way on. */
export type Prompt = Pick<ReadError, "code" | "choices" | "badRows">;

/** The options that hold an entry for each column. */
const BY_COLUMN = ["columns", "where", "cuts"];
/** These set rows or failures aside, and must not go on doing so once nothing calls for it. */
const SETTING_ASIDE = ["asOf", "since", "skipBadRows"];

/** The entries of `options` that `other` lacks, or has otherwise. */
function difference(options: object, other: object = {}, isNested = false): ReadOptions {
  const theirs = new Map(Object.entries(other));
  const entries = Object.entries(options).flatMap(([name, value]) => {
    if (isNested || !BY_COLUMN.includes(name)) {
      return JSON.stringify(value) === JSON.stringify(theirs.get(name)) ? [] : [[name, value]];
    }
    const rest = difference(value, theirs.get(name), true);
    return Object.keys(rest).length > 0 ? [[name, rest]] : [];
  });
  return Object.fromEntries(entries);
}

function union(first: ReadOptions, second: ReadOptions): ReadOptions {
  const all = { ...first, ...second };
  if (all.columns) all.columns = { ...first.columns, ...second.columns };
  if (all.where) all.where = { ...first.where, ...second.where };
  if (all.cuts) all.cuts = { ...first.cuts, ...second.cuts };
  return all;
}

/** The first choice is the reader's own proposal from the text. A message has line numbers, which any edit may move. */
const keyOf = ({ code, choices, badRows }: Prompt, options: ReadOptions) =>
  JSON.stringify([code, difference(choices?.[0]?.options ?? {}, options), badRows]);

/** The source with these options, which the user chose in answer to `prompt`, or else unasked. */
export function withOptions(
  { schema: _outdated, ...source }: DataSource,
  options: ReadOptions,
  prompt?: Prompt,
): DataSource {
  // Lines are followed through an edit by their place.
  const { skipLines, header, ...added } = difference(options, source.options);
  const { answers = [] } = source;
  if (prompt && Object.keys(added).length > 0) {
    const answer = { prompt: keyOf(prompt, source.options), options: added };
    return { ...source, options, answers: [...answers.filter((each) => each.prompt !== answer.prompt), answer] };
  }
  const changed = { ...added, ...difference(source.options, options) };
  const untouched = answers.filter((answer) => !Object.keys(answer.options).some((name) => name in changed));
  return { ...source, options, answers: untouched.length > 0 ? untouched : undefined };
}

/** A date with no record, as stored data may have, is taken to have answered that it was the latest in the data. */
function answersOf({ answers = [], options: { asOf } }: DataSource): Answer[] {
  if (!asOf || answers.some(({ options }) => options.asOf)) return answers;
  const prompt = keyOf({ code: "no-end-date", choices: [{ label: "", options: { asOf } }] }, {});
  return [...answers, { prompt, options: { asOf } }];
}

/**
 * The source with only those of its answers in force that its text still calls for. The others stay on record, since
 * a half-typed value changes a question for a moment.
 */
export async function reconsidered(source: DataSource, signal?: AbortSignal): Promise<DataSource> {
  const answers = answersOf(source);
  if (answers.length === 0 || !("text" in source)) return source;
  let options = answers.reduce((rest, answer) => difference(rest, answer.options), source.options);
  let unused = answers;
  let outcome: Outcome = {};
  while (unused.length > 0) {
    outcome = await outcomeOf(source.text, options, signal);
    const asked = (outcome.result?.notes ?? [outcome.fault as Prompt]).map((prompt) => keyOf(prompt, options));
    const answer = unused.find(({ prompt }) => asked.includes(prompt));
    if (!answer) break;
    [options, unused] = [union(options, answer.options), unused.filter((each) => each !== answer)];
  }
  // Where the reader no longer asks, the user's word still beats its guess, unless it names what the text now lacks.
  const isWord = (answer: Answer) => !SETTING_ASIDE.some((name) => name in answer.options);
  for (const answer of outcome.result ? unused.filter(isWord).reverse() : []) {
    const tried = union(answer.options, options);
    if ((await outcomeOf(source.text, tried, signal)).fault?.code !== "bad-option") options = tried;
  }
  const changed = Object.keys({ ...difference(options, source.options), ...difference(source.options, options) });
  return changed.length === 0 ? source : { ...source, options, answers };
}
