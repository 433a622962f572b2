import { isNumber } from "../cells/numbers";
import { looseTime } from "../cells/times";
import { isKnownName } from "../names";

/** One line of a list. A label says what the values on it, and on the lines after it, are. */
export type ListLine = { label?: string; items: string[]; code: boolean };

/** R's c(…) and its [1] before a line of output, and Python's and MATLAB's brackets. */
const opening = /^\s*(?:\[\d+\] +(?=\S)|(?:[\w.]*\( *)?[[{]|[\w.]*\((?=[^)]*$|.*\)\s*;?$))/;

function splitLabel(line: string): [label: string | undefined, rest: string] {
  const start = line.slice(0, 200);
  const explicit = /^\s*(\p{L}[^:=<\t]*?)\s*(?::|=|<-)(?!\d\d\b(?![,.]? ?\d))|^\s*(\p{L}[^\d:=<]*?)\s*[:=]/u.exec(
    start,
  );
  if (explicit) return [explicit[1] ?? explicit[2], line.slice(explicit[0].length)];
  // A table on its side.
  const [all = "", name = ""] = /^\s*"?(\p{L}[^\d,;\t"]*?)"?[,;\t ]+(?=\d|\p{L}+[,;\t]|\p{L} )/u.exec(start) ?? [];
  return name.length > 1 && isKnownName(name) ? [name, line.slice(all.length)] : [undefined, line];
}

/** Splits at everything but a comma between digits, which may be part of a number. */
export function listLine(line: string): ListLine {
  const [label, rest] = /^\s*"?\p{L}/u.test(line) ? splitLabel(line) : [undefined, line];
  const code = opening.test(rest);
  const bare = code ? rest.replace(opening, "") : rest;
  const words = bare
    .replace(/[)\]}]*[.;]?\s*$/, (end) =>
      /\(\p{L}+\)\.?\s*$/u.test(bare.slice(-30)) ? ")" : end.replace(/[\s\S]*/, ""),
    )
    .split(/(?:[ \t;|"，、；]|,(?!\d)|(?<!\d),)+/);

  const items: string[] = [];
  for (const word of words.flatMap((word) =>
    word.includes("\u00a0") && !isNumber(word) ? word.split("\u00a0") : word,
  )) {
    if (word === "" || word === "and") continue;
    const last = items.at(-1);
    // A mark or a unit set apart from its number, as in "74 +" and "> 74".
    const joins =
      last !== undefined &&
      (/^[<>≤≥]$/.test(last) || (!/\d/.test(word) && !/^[<>≤≥]$/.test(word) && looseTime(`${last} ${word}`)));
    if (joins) items[items.length - 1] = `${last} ${word}`;
    else items.push(word);
  }
  return { label, items, code };
}

/** The items with every comma taken as a separator. */
export const atCommas = (items: string[]) => items.flatMap((item) => (item.includes(",") ? item.split(",") : item));
