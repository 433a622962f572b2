import { isMissing } from "../cells/numbers";
import { levelOf, type State, stateOf, truthOf } from "../cells/states";
import { listed, quoted } from "../phrases";
import type { Reading } from "../reading";
import type { ReadOptions } from "../types";
import type { Column } from "./column";

/** The state that each value of a status column stands for; "" is an empty cell. */
export type Coding = Map<string, State>;

const opposite = (state: State): State => (state === "failed" ? "running" : "failed");
const levelsOf = (column: Column) => [...(column.levels?.keys() ?? [])];

/** What yes or 1 means in this column, if its name tells. */
function meaningOfYes(column: Column): State | undefined {
  if (column.is("leftCensored")) return "before";
  if (column.is("cnsr")) return "running";
  if (column.is("censor")) return column.numbers === 0 ? "running" : undefined;
  if (column.is("failure") && column.is("survival")) return undefined;
  if (column.is("survival")) return "running";
  return column.is("failure", "status") || !column.name ? "failed" : undefined;
}

/** Reads a legend such as "1 = failed, 0 = censored" or "failed = 1". `link` is what may stand between the two. */
function legendIn(text: string, link: string, yes?: State): Coding {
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

/** Empty if the name has a legend that is not understood, since it may overturn the usual codes. */
function codingByLegend(column: Column, titles: string): Coding | undefined {
  if (!column.isNumeric) return undefined;
  const own = legendIn(column.name, "=|:|-|if|for|means", column.is("censor") ? "running" : meaningOfYes(column));
  const legend = own.size > 0 || /\d ?=|= ?\d/.test(column.name) ? own : legendIn(titles, "=");
  if (legend.size === 0) return legend === own ? own : undefined;
  const levels = levelsOf(column);
  const rest = levels.filter((level) => !legend.has(level));
  const [only] = legend.values();
  if (legend.size === 1 && only && rest.length === 1 && levels.length <= 2) legend.set(rest[0] ?? "", opposite(only));
  return legend;
}

/** T and F, or the S and N of "sí" and "não", answer the column's name; F and S do not. */
function truthsOf(levels: string[]): Map<string, boolean | undefined> {
  const lettered = levels.includes("t") || levels.includes("v");
  return new Map(
    levels.map((level) => {
      if (level === "f") return [level, lettered ? false : undefined];
      if (level === "v" && levels.includes("f")) return [level, true];
      return [level, level === "s" && levels.includes("n") ? true : truthOf(level)];
    }),
  );
}

/** The values whose meaning the file itself makes plain. */
export function evidentCoding(column: Column, titles: string): Coding {
  const legend = codingByLegend(column, titles);
  if (legend) return legend;
  const levels = levelsOf(column);
  const yes = meaningOfYes(column);
  if (column.is("cnsr") && column.numbers === column.filled && column.whole && column.min >= 0) {
    // CDISC numbers the reasons for censoring from 1.
    return new Map(levels.map((level) => [level, level === "0" ? "failed" : "running"]));
  }
  if (levels.includes("2") && !levels.includes("0")) {
    const likeR =
      column.within("1", "2") &&
      levels.length === 2 &&
      yes === "failed" &&
      (column.is("status") || /event/i.test(column.name));
    return new Map(
      likeR
        ? [
            ["1", "running"],
            ["2", "failed"],
          ]
        : [],
    );
  }

  const coding: Coding = new Map();
  for (const [level, truth] of truthsOf(levels)) {
    const state = truth === undefined ? stateOf(level) : yes && (truth ? yes : opposite(yes));
    if (state) coding.set(level, state);
  }
  if (column.within("+", "*") && column.missing > 0) coding.set("", "failed");
  // C may be "censored" or "complete"; and a lone F, under "Event", "failed" or "false".
  const letters = levels.filter((level) => /^[a-z]$/.test(level) && coding.has(level));
  const alike = letters.length > 1 && new Set(coding.values()).size === 1;
  if (alike || (column.within("f") && /^(event|dead|death|died)/i.test(column.name))) return new Map();
  return coding;
}

/** The share of a column's filled cells that a coding covers. */
export function coverage(column: Column, coding: Coding): number {
  const covered = [...(column.levels ?? [])].reduce(
    (sum, [level, { count }]) => sum + (coding.has(level) ? count : 0),
    0,
  );
  return covered / Math.max(column.filled, 1);
}

const shown = (column: Column, level: string) => {
  const text = column.levels?.get(level)?.text ?? level;
  return level === "" ? "an empty cell" : /^-?\d+$/.test(level) ? level : quoted(text);
};

function question(column: Column, coding: Coding, unknown: string[], reading: Reading) {
  const known = (state: State) => [...coding].filter(([, value]) => value === state).map(([level]) => level);
  const names = (levels: string[]) => listed(levels.map((level) => shown(column, level)));
  const all = [...coding.keys(), ...unknown].filter((level) => coding.get(level) !== "before");
  const choice = (failed: string[]): { label: string; options: ReadOptions } => {
    const running = all.filter((level) => !failed.includes(level));
    const parts = [
      failed.length > 0 && `${names(failed)} ${failed.length > 1 ? "mean" : "means"} failed`,
      running.length > 0 && `${names(running)} ${running.length > 1 ? "mean" : "means"} still running`,
    ];
    return {
      label: parts.filter(Boolean).join("; ").replace(/^an /, "An "),
      options: { failed, running, columns: { [column.key]: "status" } },
    };
  };

  const singles = unknown.slice(0, 4);
  const failedSets =
    coding.size > 0 || unknown.length === 1
      ? [unknown, [], ...(unknown.length > 1 ? singles.map((level) => [level]) : [])].map((set) => [
          ...known("failed"),
          ...set,
        ])
      : [
          ...singles.map((level) => unknown.filter((other) => other !== level)),
          ...(unknown.length > 2 ? singles.map((level) => [level]) : []),
        ];
  // As in data where 1 is a transplant and 2 a death.
  if (unknown.join() === "2" && coding.size > 0) failedSets.push(["2"]);
  const choices = failedSets.map(choice);
  if (coding.size === 0 && !column.is("censor", "failure", "survival")) {
    if (column.isNumeric && column.min >= 1) {
      choices.push({ label: "It counts the units", options: { columns: { [column.key]: "count" } } });
    }
    choices.push({ label: "It is not the status", options: { columns: { [column.key]: "covariate" } } });
  }

  if (column.is("failure") && column.isNumeric && column.whole && column.max > 1) {
    choices.push({ label: "It counts the failures", options: { columns: { [column.key]: "failureCount" } } });
  }

  if (coding.size === 0 && column.filled > 0) {
    const why = column.is("censor")
      ? " Programs disagree: JMP writes 1 for a unit still running, R for a failure."
      : "";
    return reading.question("ambiguous-status", `Which value of ${column.label} means failed?${why}`, choices);
  }
  const line = unknown[0] === "" ? column.firstMissingLine : column.levels?.get(unknown[0] ?? "")?.line;
  const [code, cause] =
    unknown[0] === ""
      ? ["missing-status", "the status is missing"]
      : ["unknown-status", `the status ${names(unknown.slice(0, 1))} is not one that is known`];
  const error = reading.question(code, `Line ${line}: ${cause}. What does it mean in ${column.label}?`, choices, line);
  error.badRows = unknown.reduce((sum, level) => sum + (column.levels?.get(level)?.count ?? column.missing), 0);
  return error;
}

function applyOptions(coding: Coding, levels: string[], { failed, running }: ReadOptions): void {
  if (!failed !== !running) for (const level of levels) coding.set(level, failed ? "running" : "failed");
  for (const [values, state] of [
    [failed, "failed"],
    [running, "running"],
  ] as const) {
    for (const value of values ?? []) coding.set(isMissing(value) ? "" : levelOf(value.trim()), state);
  }
}

/** The coding of the status column, noted; or a question. */
export function settleCoding(column: Column, titles: string, reading: Reading): Coding {
  const { options } = reading;
  const levels = levelsOf(column).sort();
  const coding = evidentCoding(column, titles);
  applyOptions(coding, levels, options);

  const unknown = levels.filter((level) => !coding.has(level));
  unknown.sort((a, b) =>
    coding.size > 0 ? (column.levels?.get(a)?.line ?? 0) - (column.levels?.get(b)?.line ?? 0) : 0,
  );
  // People often mark one kind of row and leave the others empty.
  if ((levels.length <= 1 || column.is("cause")) && column.missing > 0 && !coding.has("")) unknown.unshift("");
  if (unknown.length > 0 && !(options.skipBadRows && coding.size > 0)) throw question(column, coding, unknown, reading);

  const wording = { failed: "failed", running: "still running", before: "failed before that time" };
  const parts = (["failed", "running", "before"] as const).flatMap((state) => {
    const values = [...levels, ""].filter((level) => coding.get(level) === state);
    const verb = values.length === 1 ? "means" : "mean";
    return values.length > 0 ? `${listed(values.map((level) => shown(column, level)))} ${verb} ${wording[state]}` : [];
  });
  if (parts.length > 0) reading.note("status", `In ${column.label}, ${parts.join("; ")}.`);
  return coding;
}
