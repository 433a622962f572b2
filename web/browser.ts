import { startEngine } from "./engine/engine";
import { spawnInBrowser } from "./engine/runtime/browser-thread";
import type { Engine, EngineOptions } from "./engine/types";

export * from "./api";

/** Starts the Workers in which all computing is done. */
export function createEngine(options?: EngineOptions): Promise<Engine> {
  return startEngine(spawnInBrowser, navigator.hardwareConcurrency || 2, options);
}
