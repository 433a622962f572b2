// All that the lessons use of the calculator's script: the public element and the global, as any course page could.
import type { Data, Engine, Fit, Posterior } from "../../types";

declare const Hazardscope: typeof import("../../browser") | undefined;

/** Of the detail of a `result` event. */
export type Result = { data: Data; posterior: Posterior; fit: Fit };

let engine: Promise<Engine> | undefined;

async function start(): Promise<Engine> {
  // A host page may name the two scripts in either order.
  if (typeof Hazardscope === "undefined" && document.readyState !== "complete") {
    await new Promise((loaded) => addEventListener("load", loaded));
  }
  if (typeof Hazardscope === "undefined") throw new Error("This lesson needs the script hazardscope.js as well.");
  return Hazardscope.createEngine({ workers: 2 });
}

/** One engine for every lesson on the page, started on first use. A failed start is tried again. */
export function ownEngine(): Promise<Engine> {
  engine ??= start().catch((error: unknown) => {
    engine = undefined;
    throw error;
  });
  return engine;
}
