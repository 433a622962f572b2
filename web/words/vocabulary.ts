// The two sets of words in which the same analysis is told: a reliability engineer's and a clinician's.

export type Subject = "parts" | "patients";

/** Every word is in lower case; `capital` starts a sentence or a heading with one. */
export type Vocabulary = Record<keyof typeof PARTS, string> & { id: Subject };

const PARTS = {
  unit: "unit",
  units: "units",
  failure: "failure",
  failures: "failures",
  /** After a count: "12 failed". */
  failed: "failed",
  /** After a plural: "units that never fail". */
  fail: "fail",
  /** Of those whose watch ended before they failed. */
  censored: "suspended",
  /** Of those that have not failed by some age. */
  surviving: "still running",
  rate: "failure rate",
  age: "age",
  life: "life",
};

export const VOCABULARIES: Record<Subject, Vocabulary> = {
  parts: { id: "parts", ...PARTS },
  patients: {
    id: "patients",
    unit: "patient",
    units: "patients",
    failure: "event",
    failures: "events",
    failed: "had the event",
    fail: "have the event",
    censored: "censored",
    surviving: "event-free",
    rate: "event rate",
    age: "time",
    life: "survival",
  },
};

export const capital = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

export const uncapitalised = (text: string) => text.charAt(0).toLowerCase() + text.slice(1);

const CLINICAL =
  /^(patient|subject|participant|death|dead|died|alive|deceased|relaps|recurr|remiss|progress|tumou?r|cancer|metasta|diagnos|therap|chemo|placebo|drug|hormon|meno|ecog|karno|bmi|vital|follow)|^(arm|trt|rx|treat|treated|treatment|sex|gender|os|pfs|dfs|rfs(time)?|futime|fustat|nodes|pid|usubjid|cnsr)$/;
const TECHNICAL =
  /^(fail|suspen|serial|supplier|vendor|cycle|mile|volt|stress|temp|warrant|repair|component|device|machine|bearing|pump|batch|running)|^(hours?|hrs|km|kv|lot|parts?|mode)$/;

/** From a table's column names and codes. Patients only where their words outnumber an engineer's. */
export function guessSubject(texts: string[]): Subject {
  const spaced = texts.join(" ").replace(/([a-z])([A-Z])/g, "$1 $2");
  const found = [...new Set(spaced.toLowerCase().match(/\p{L}+/gu))];
  const count = (pattern: RegExp) => found.filter((word) => pattern.test(word)).length;
  return count(CLINICAL) > count(TECHNICAL) ? "patients" : "parts";
}

/** Longer phrases first. "Unit" also means a unit of time, which stays. */
const FOR_PATIENTS: [RegExp, string][] = [
  [/\b(has|have) failed\b/g, "$1 had the event"],
  [/\b(means?) failed\b/g, "$1 the event"],
  [/\bnone failed\b/g, "none had the event"],
  [/\b(never|still|can) fail\b/g, "$1 have the event"],
  [/\b(still running|suspended)\b/g, "censored"],
  [/\ba failure/g, "an event"],
  [/\bfailure/g, "event"],
  [/(\b(?:no|No|every|Every|each|one|a|some|Some|the|of|\d+) )unit(s?)\b(?! of)/g, "$1patient$2"],
];

/** An engine's message, which speaks of parts, in these words. What it quotes is the user's text, and is left alone. */
export function translated(message: string, { id }: Vocabulary): string {
  if (id === "parts") return message;
  const translate = (text: string) => FOR_PATIENTS.reduce((done, [from, to]) => done.replace(from, to), text);
  return message.replace(/“[^”]*”|[^“]+/g, (part) => (part.startsWith("“") ? part : translate(part)));
}
