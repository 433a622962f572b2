// The package as Node imports it.

import { availableParallelism } from "node:os";
import { withAnalyse } from "./analysis/findings";
import { startEngine } from "./engine/engine";
import { spawnInNode } from "./engine/runtime/node-thread";
import type { Engine, EngineOptions } from "./types";

export * from "./api";

/** Starts the worker threads in which all computing is done. Idle ones do not keep the process alive. */
export function createEngine(options?: EngineOptions): Promise<Engine> {
  return startEngine({ spawn: spawnInNode, cores: availableParallelism(), standby: 0 }, options).then(withAnalyse);
}
