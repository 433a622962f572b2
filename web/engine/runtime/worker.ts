// What runs in each Worker: it takes an operation's request to the core, and posts back the reply.
import createCore, { type Core } from "#core";
import type { FromWorker, ToWorker } from "./protocol";

type Port = {
  postMessage(message: FromWorker, transfer?: ArrayBuffer[]): void;
  addEventListener(type: "message" | "messageerror", listener: (event: { data: ToWorker }) => void): void;
};

/** In Node the pool supplies `port`; in a browser it is the Worker's own scope. */
const port = ((globalThis as { port?: Port }).port ?? globalThis) as Port;
const PROGRESS_INTERVAL_MS = 50;
let core: Core;

function start(code: WebAssembly.Module | Uint8Array): Promise<Core> {
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) => {
      Promise.resolve(code instanceof Uint8Array ? WebAssembly.compile(code as BufferSource) : code)
        .then((module) => WebAssembly.instantiate(module, imports))
        .then(done)
        .catch(reject);
      return {};
    };
    createCore({ instantiateWasm, locateFile: (path) => path, printErr: () => {} }).then(resolve, reject);
  });
}

/** Large buffers are moved rather than copied; for small ones the move costs more. */
function largeBuffers(value: unknown, found: ArrayBuffer[] = []): ArrayBuffer[] {
  if (value instanceof Float64Array) {
    if (value.length > 4096) found.push(value.buffer as ArrayBuffer);
  } else if (typeof value === "object" && value !== null) {
    for (const item of Object.values(value)) largeBuffers(item, found);
  }
  return found;
}

function perform(operation: string, request: unknown): void {
  let reported = performance.now();
  const report = (progress: number) => {
    if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
    reported = performance.now();
    port.postMessage({ progress });
  };
  const run = core[operation];
  if (!run) throw new Error(`the core has no operation "${operation}"`);
  const reply = run(request, report);
  port.postMessage(reply, largeBuffers(reply));
}

async function sendUnpacked(packed: string): Promise<void> {
  try {
    // The import leaves the unpacker unevaluated in every Worker but the first.
    const unpacked = await (await import("./unpack")).unpack(packed);
    port.postMessage({ unpacked }, [unpacked.buffer]);
  } catch (error) {
    port.postMessage({ notUnpacked: String(error) });
  }
}

port.addEventListener("messageerror", () => port.postMessage({ needsBytes: true }));
port.addEventListener("message", async ({ data }) => {
  try {
    if ("operation" in data) return perform(data.operation, data.request);
    if ("packed" in data) return await sendUnpacked(data.packed);
    core = await start(data.core);
    port.postMessage({ ready: true });
  } catch (error) {
    port.postMessage({ crash: error instanceof Error ? error.message : "out of memory" });
  }
});
