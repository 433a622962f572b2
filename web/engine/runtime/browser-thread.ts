// Starts a Worker in a browser.
import { workerSource } from "#embedded";
import type { Spawn, ToWorker } from "./protocol";

/** Known only while the script is first run, and only to a classic script. */
const script = globalThis.document?.currentScript as HTMLScriptElement | null | undefined;
const namedFile = script?.dataset.worker;
const besideScript = script?.src.startsWith("http") ? new URL("hazardscope-worker.js", script.src).href : undefined;

/** A classic Worker from a blob is the one kind that runs from file://, in a sandboxed frame and from another origin. */
const blobAddress = () => URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));

let address = namedFile;

/** Where a content security policy bars blobs, it falls back on the Worker file beside the script. */
export const spawnInBrowser: Spawn = (receive) => {
  let worker: Worker | undefined;
  let ended = false;
  /** What was posted before the Worker first spoke, for the one that may take its place. */
  let unheard: ToWorker[] | undefined = [];

  const start = (from: string) => {
    const failed = (reason: string) => {
      worker?.terminate();
      if (ended) return;
      if (!unheard || !besideScript || !from.startsWith("blob:")) return receive({ crash: reason });
      start(besideScript);
      for (const message of unheard) worker?.postMessage(message);
    };
    try {
      worker = new Worker(from);
    } catch (error) {
      worker = undefined;
      return queueMicrotask(() => failed((error as Error).message));
    }
    worker.addEventListener("message", (event) => {
      [address, unheard] = [from, undefined];
      receive(event.data);
    });
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      failed(event.message || "it could not be loaded");
    });
  };

  address ??= blobAddress();
  start(address);
  return {
    post(message) {
      worker?.postMessage(message);
      unheard?.push(message);
    },
    setBusy: () => {},
    end() {
      ended = true;
      worker?.terminate();
    },
  };
};
