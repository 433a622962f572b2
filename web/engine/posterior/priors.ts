// Reads priors from text, and checks them against their parameters' ranges.

import type { ParameterInfo } from "../../types";
import { InputError } from "../input-error";
import { shown } from "../request/data";

type Range = ParameterInfo["range"];

export type StatedPrior = { family: Family; a: number; b: number };
export type ParsedPrior = StatedPrior | { fixed: number };

/** The names of each family's arguments; a leading + marks one that must be positive. */
const ARGUMENTS = {
  gamma: ["+shape", "+rate"],
  "inverse-gamma": ["+shape", "+scale"],
  normal: ["mean", "+sd"],
  lognormal: ["meanlog", "+sdlog"],
  uniform: ["lower", "upper"],
  loguniform: ["+lower", "+upper"],
  beta: ["+a", "+b"],
  reciprocal: [],
  fixed: ["value"],
};

type Family = Exclude<keyof typeof ARGUMENTS, "fixed">;

const LIMITS: Record<Range, [lower: number, upper: number, words: string]> = {
  positive: [0, Infinity, "is positive"],
  "non-negative": [0, Infinity, "cannot be negative"],
  real: [-Infinity, Infinity, "can be negative"],
  fraction: [0, 1, "lies between 0 and 1"],
};

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/;
const LONGEST_PRIOR = 200;

function form(family: keyof typeof ARGUMENTS): string {
  const names = ARGUMENTS[family].map((name) => name.replace("+", ""));
  return names.length > 0 ? `${family}(${names.join(", ")})` : family;
}

function priorError(parameter: string, text: string, fault: string): InputError {
  return new InputError("bad-prior", `The prior on ${parameter}, ${shown(text)}, ${fault}.`, { parameter });
}

/** Reads a prior such as "gamma(2, 0.5)". Empty text and "default" give `undefined`; a bare number is a fixed value. */
export function parsePrior(parameter: string, text: string): ParsedPrior | undefined {
  const refuse = (fault: string) => priorError(parameter, text, fault);
  if (text.length > LONGEST_PRIOR) throw refuse("is too long");
  const plain = text.trim().toLowerCase().replaceAll("−", "-");
  if (plain === "" || plain === "default") return undefined;
  const call = NUMBER.test(plain) ? `fixed(${plain})` : plain === "1/x" ? "reciprocal" : plain;
  const [, name = "", inside = ""] = /^([a-z-]+)\s*(?:\(([^()]*)\))?$/.exec(call) ?? [];
  if (!Object.hasOwn(ARGUMENTS, name)) {
    const forms = (Object.keys(ARGUMENTS) as Family[]).map(form).join(", ");
    throw refuse(`is not understood. Write one of: ${forms}`);
  }
  const family = name as keyof typeof ARGUMENTS;
  const given = inside.trim() === "" ? [] : inside.split(",").map((item) => item.trim());
  if (given.length !== ARGUMENTS[family].length || !given.every((item) => NUMBER.test(item))) {
    throw refuse(`must be written ${form(family)}${family === "reciprocal" ? " alone" : ", with numbers"}`);
  }
  const values = given.map(Number);
  ARGUMENTS[family].forEach((argument, i) => {
    const value = values[i] as number;
    if (argument.startsWith("+") && !(value > 0)) throw refuse(`needs a positive ${argument.slice(1)}`);
    if (Math.abs(value) > 1e300) throw refuse("has a number that is too large");
  });
  const [a = 0, b = 0] = values;
  if (family.endsWith("uniform") && !(a < b)) throw refuse("needs its lower end below its upper end");
  return family === "fixed" ? { fixed: a } : { family, a, b };
}

/** Whether the prior's bulk misses the range. A prior that only spills over it is cut to fit. */
function misses({ family, a, b }: StatedPrior, range: Range): boolean {
  const [lower, upper] = LIMITS[range];
  if (family.endsWith("uniform")) return a < lower || b > upper;
  if (family === "normal") return a + 2 * b < lower || a - 2 * b > upper;
  if (family === "reciprocal") return range === "real";
  if (range !== "fraction") return false;
  if (family === "lognormal") return a > 2 * b;
  if (family === "gamma") return a - 2 * Math.sqrt(a) > b || b < a / 100;
  return family === "inverse-gamma" && a + 2 * Math.sqrt(a) < b;
}

export function requireWithin(parameter: string, text: string, prior: StatedPrior, range: Range): void {
  if (!misses(prior, range)) return;
  throw priorError(parameter, text, `does not fit that parameter's range: ${parameter} ${LIMITS[range][2]}`);
}
