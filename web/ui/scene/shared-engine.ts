// The page's one engine.
import { createEngine } from "../../browser";
import type { Engine } from "../../types";

let engine: Promise<Engine> | undefined;

/** For the command, whose engine is not a browser's. */
export function shareEngine(own: Engine) {
  engine = Promise.resolve(own);
}

/** One engine for every element on the page, started on first use. A failed start is tried again. */
export function sharedEngine(): Promise<Engine> {
  engine ??= createEngine().catch((error: unknown) => {
    engine = undefined;
    throw error;
  });
  return engine;
}
