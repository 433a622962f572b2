/** What passes between the pool and a Worker. */

export type ToWorker =
  { packed: string } | { core: WebAssembly.Module | Uint8Array } | { operation: string; request: unknown };

export type FromWorker =
  | { unpacked: Uint8Array }
  /** The unpacker is itself WebAssembly; this is why it could not run. */
  | { notUnpacked: string }
  | { ready: true }
  /** The compiled module could not be handed over; send the bytes. */
  | { needsBytes: true }
  | { progress: number }
  | { result: unknown }
  /** The code of a Fault in the core. */
  | { fault: string }
  /** The module trapped or ran out of memory, and cannot be used again. */
  | { crash: string };

export type Thread = {
  post(message: ToWorker): void;
  /** Whether it should keep the process alive. */
  setBusy(busy: boolean): void;
  end(): void;
};

/** Starts a Worker on this platform. A Worker that dies reports a `crash`. */
export type Spawn = (receive: (message: FromWorker) => void) => Thread;

export type Platform = {
  spawn: Spawn;
  cores: number;
  /** How many Workers are started before there is work for them. */
  standby: number;
};
