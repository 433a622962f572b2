import { createEngine } from "../browser";
import type { Engine } from "../engine/types";
import { warmUpCharts } from "./chart/chart-element";
import { nextTask } from "./next-task";

let engine: Promise<Engine> | undefined;

/** One engine for every element on the page, started on first use. A failed start is tried again. */
export function sharedEngine(): Promise<Engine> {
  // Unpacking it is a task of its own, so that the first paint does not wait for that.
  engine ??= nextTask()
    .then(() => {
      const starting = createEngine();
      warmUpCharts();
      return starting;
    })
    .catch((error: unknown) => {
      engine = undefined;
      throw error;
    });
  return engine;
}
