// The package as browsers and bundlers import it.

import { withAnalyse } from "./analysis/findings";
import { startEngine } from "./engine/engine";
import { spawnInBrowser } from "./engine/runtime/browser-thread";
import type { Engine, EngineOptions } from "./types";

export * from "./api";

/** Starts the Workers in which all computing is done. */
export function createEngine(options?: EngineOptions): Promise<Engine> {
  // A browser takes longer to start a Worker than a chain takes to run.
  return startEngine({ spawn: spawnInBrowser, cores: navigator.hardwareConcurrency || 2, standby: 4 }, options).then(
    withAnalyse,
  );
}
