// The user's text or file with its reading options, and what an edit does to them.

import type { ReadOptions } from "../../input";

/** What the user gave: editable text or, for a workbook or a file too large for a text box, its bytes. */
export type DataSource =
  { text: string; options: ReadOptions; name?: string } | { bytes: Uint8Array; options: ReadOptions; name: string };

/** The options in force, and the way to change them; `choose` is absent while the data is locked. */
export type Choosing = { options: ReadOptions; choose?: (options: ReadOptions) => void };

/** Beyond this many characters, a text box stalls the page at each key. */
export const LONGEST_TEXT = 150_000;

export function textSource(text: string, options: ReadOptions, name?: string): DataSource {
  if (text.length > LONGEST_TEXT)
    return { bytes: new TextEncoder().encode(text), options, name: name ?? "Pasted text" };
  return name === undefined ? { text, options } : { text, options, name };
}

/** The text for the box, with the line ends that a box keeps; undefined where there is none to show. */
export function editableText(source: DataSource): string | undefined {
  return "text" in source && source.text.length <= LONGEST_TEXT ? source.text.replace(/\r\n?/g, "\n") : undefined;
}

/** How many items two sequences share at their start, and then at their end. */
function sharedEnds(old: ArrayLike<string>, next: ArrayLike<string>): [start: number, end: number] {
  const most = Math.min(old.length, next.length);
  let [start, end] = [0, 0];
  while (start < most && old[start] === next[start]) start++;
  while (start + end < most && old[old.length - 1 - end] === next[next.length - 1 - end]) end++;
  return [start, end];
}

/**
 * The source after an edit. Answers given for one set of data must not carry over to another, where they would
 * misread it; and a line left out must be followed as it moves, and taken in again once it is changed.
 */
export function edited(source: DataSource, text: string, replacedAll = false): DataSource {
  const old = editableText(source) ?? "";
  const [start, end] = sharedEnds(old, text);
  if (replacedAll || start + end <= old.length / 2) return textSource(text, {});

  const [oldLines, lines] = [old.split("\n"), text.split("\n")];
  const [above, below] = sharedEnds(oldLines, lines);
  const follow = (line: number) =>
    line <= above ? line : line > oldLines.length - below ? line + lines.length - oldLines.length : [];
  const { skipLines, header, ...options } = source.options;
  const moved = { skipLines: skipLines?.flatMap(follow), header: header ? [header].flatMap(follow)[0] : header };
  return textSource(
    text,
    {
      ...options,
      ...(moved.skipLines?.length && { skipLines: moved.skipLines }),
      ...(moved.header !== undefined && { header: moved.header }),
    },
    source.name,
  );
}
