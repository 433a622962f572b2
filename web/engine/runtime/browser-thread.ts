import { workerSource } from "#embedded";
import type { Spawn } from "./protocol";

let blobAddress: string | undefined;

/** A classic Worker from a blob: the one kind that runs from file://, in a sandboxed frame and from another origin. */
export const spawnInBrowser: Spawn = (receive) => {
  blobAddress ??= URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
  const worker = new Worker(blobAddress);
  worker.addEventListener("message", (event) => receive(event.data));
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    receive({ crash: event.message || "it could not be loaded" });
  });
  return { post: (message) => worker.postMessage(message), setBusy: () => {}, end: () => worker.terminate() };
};
