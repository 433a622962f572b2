// The schema of a nested object of options.

import * as v from "valibot";
import { InputError } from "../input-error";
import { shown } from "./data";
import { isRecord } from "./schemas";

/** An object of options in which an unknown name is refused: to ignore a misspelt cost would change the answer. */
export function optionsFor<Entries extends v.ObjectEntries>(field: string, entries: Entries) {
  const known = Object.keys(entries);
  const refuseUnknown = (options: object) => {
    const [stray] = Object.entries(options).find(([key, value]) => value !== undefined && !known.includes(key)) ?? [];
    if (stray === undefined) return options;
    throw new InputError("bad-request", `"${field}" has no option ${shown(stray)}. It takes ${known.join(", ")}.`);
  };
  return v.pipe(
    v.custom<object>(isRecord, `an object with ${known.join(", ")}`),
    v.transform(refuseUnknown),
    v.object(entries),
  );
}
