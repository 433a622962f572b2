// What a cell's number format (ECMA-376 part 1, 18.8.30 and 18.8.31) adds to the number that is stored.
import { dayLength, isoDate } from "../cells/dates";
import { stateOf } from "../cells/states";
import { looseTime } from "../cells/times";

/** The text that stands for a stored number. `epoch` is the workbook's day 0. */
export type NumberFormat = (value: number, epoch: number) => string;

/** The last day of 9999. */
const lastSerial = 2_958_465;
/** Days beyond this (27 years) under a format such as "dd hh:mm" are a date with its month left off. */
const longestDuration = 10_000;

/** Days as hours, minutes and seconds. */
export function clockText(days: number): string {
  const milliseconds = Math.round(days * dayLength);
  const rest = new Date(milliseconds % 3_600_000).toISOString().slice(14, 23).replace(".000", "");
  return `${Math.floor(milliseconds / 3_600_000)}:${rest}`;
}

/** The number with the mark that is shown around it, as in 74+ or >74; undefined if there is none. */
export function withMark(before: string, number: string, after: string): string | undefined {
  const text = `${before.trim()}${number}${after.trim()}`;
  // A lone C or F is more often a temperature.
  return !/^[cf]$/i.test(after.trim()) && looseTime(text)?.state ? text : undefined;
}

const token = /"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|am\/pm|e[+-]|./gi;
const isPlaceholder = (part: string) => /^(?:[0#?dmyhs]|general|\[[hms]+\])$/i.test(part);
const literal = (parts: string[]) =>
  parts.map((part) => (/^[_*[]|^[.,]$/.test(part) ? "" : part.replace(/^\\|"/g, ""))).join("");

/** One of the parts between semicolons. */
function sectionOf(parts: string[]) {
  const [first, last] = [parts.findIndex(isPlaceholder), parts.findLastIndex(isPlaceholder)];
  const [before, after] =
    first < 0 ? [literal(parts), ""] : [parts.slice(0, first), parts.slice(last + 1)].map(literal);
  const letters = parts
    .filter((part) => isPlaceholder(part) && !/^g/i.test(part))
    .join("")
    .replace(/[[\]]/g, "");
  // After hours or before seconds, m is minutes.
  const isDate = /[ym]|ddd/i.test(letters.replace(/hm{1,2}|m{1,2}s|^m{1,2}$/gi, ""));
  const isTimed = /[dmyhs]/i.test(letters);
  const [, relation, bound] = /\[([<>=]{1,2})(-?[\d.]+)\]/.exec(parts.join("")) ?? [];
  return {
    /** Undefined if the section has no condition of its own. */
    fits: (value: number) => relation?.includes(value < Number(bound) ? "<" : value > Number(bound) ? ">" : "="),
    /** `shown` is the number without its sign, where the section supplies that. */
    text(value: number, shown: number, epoch: number): string {
      if (first < 0) return before && before.length > 1 && stateOf(before) ? before : String(value);
      const timed = isTimed && value >= 0 && value <= lastSerial;
      if (timed && (isDate || (/d/i.test(letters) && value > longestDuration)))
        return isoDate(epoch + Math.round(value * 86_400) * 1000);
      const marked = (before || after) && withMark(before ?? "", String(timed ? shown * 24 : shown), after ?? "");
      return marked || (timed ? clockText(value) : String(value));
    },
  };
}

function builtInCode(id: number): string {
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return "h:mm:ss";
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "yyyy-mm-dd" : "General";
}

/** Without conditions, the sections are for positive numbers, for negative ones and for zero. */
export function numberFormat(id: number, code = builtInCode(id)): NumberFormat {
  const split: string[][] = [[]];
  for (const part of code.slice(0, 255).match(token) ?? []) {
    if (part === ";") split.push([]);
    else split.at(-1)?.push(part);
  }
  const sections = split.slice(0, 3).map(sectionOf);
  const conditional = sections[0]?.fits(0) !== undefined;
  return (value, epoch) => {
    const own = conditional
      ? sections.find(({ fits }) => fits(value) ?? true)
      : sections[value < 0 ? 1 : value ? 0 : 2];
    return (own ?? sections[0])?.text(value, own && !conditional ? Math.abs(value) : value, epoch) ?? String(value);
  };
}
