// Starts a Worker in Node.
import { Worker } from "node:worker_threads";
import { workerSource } from "#embedded";
import type { Spawn } from "./protocol";

const PRELUDE = 'globalThis.port = require("node:worker_threads").parentPort;';

export const spawnInNode: Spawn = (receive) => {
  // The caller's flags are left out, since --input-type=module would change how the source is read.
  const worker = new Worker(PRELUDE + workerSource, { eval: true, execArgv: [] });
  worker.on("message", receive);
  worker.on("error", (error) => receive({ crash: error.message }));
  worker.on("exit", () => receive({ crash: "it exited" }));
  return {
    post: (message) => worker.postMessage(message),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    end: () => void worker.terminate(),
  };
};
