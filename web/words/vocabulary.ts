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
  /** Of a row of the data, or a count of them, with no failure. */
  running: "still running",
  rate: "failure rate",
  age: "age",
  life: "life",
  mode: "failure mode",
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
    running: "censored",
    rate: "event rate",
    age: "time",
    life: "survival",
    mode: "cause",
  },
};

export const capital = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

export const uncapitalised = (text: string) => text.charAt(0).toLowerCase() + text.slice(1);

const LIST = new Intl.ListFormat("en-GB");
/** "a, b and c". */
export const listed = (items: string[]) => LIST.format(items);

/** The user's own text inside a message, cut to a readable length. */
export const quoted = (text: string) => `“${text.length > 40 ? `${text.slice(0, 39)}…` : text}”`;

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

export const SCALE_NAMES = { celsius: "°C", kelvin: "kelvin", fahrenheit: "°F" } as const;
