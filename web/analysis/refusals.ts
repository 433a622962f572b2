// Parts of an analysis that the engine may refuse without harm to the rest.
import { InputError } from "../engine/input-error";
import type { Notice } from "../types";

/** A handler that lets a part be missing where the engine refuses it. Any other fault, such as an abort, goes on. */
export const unlessRefused =
  (refusals: Notice[] = []) =>
  (error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    refusals.push({ code: error.code, message: error.message });
    return undefined;
  };
