// A pool of Workers with a queue of jobs. To cancel a job is to end its Worker.
import { packedCore } from "#embedded";
import { EngineError } from "../engine-error";
import { faultError } from "../faults";
import { type CoreModule, coreModule, noWebAssemblyError } from "./core-module";
import type { FromWorker, Platform, Thread } from "./protocol";

export type Job = {
  operation: string;
  request: unknown;
  signal?: AbortSignal;
  onProgress?: ((fraction: number) => void) | undefined;
};

type Pending = Job & { resolve(result: unknown): void; reject(error: unknown): void };
type Slot = { thread: Thread; ready: boolean; job?: Pending | undefined; reaper?: ReturnType<typeof setTimeout> };

/** To cancel is to end the Worker; but most jobs finish sooner than a new one starts, so they get this long. */
const GRACE_MS = 50;

/** Runs the core's operations on up to `size` Workers, started on standby or as needed, and replaced when they die. */
export class Pool {
  private readonly slots = new Set<Slot>();
  private readonly queue = new Set<Pending>();
  private readonly watched = new WeakSet<AbortSignal>();
  private closed = false;
  /** Falls to 0 once a Worker has failed to start. */
  private standby: number;

  constructor(
    readonly size: number,
    private readonly platform: Platform,
  ) {
    this.standby = Math.min(platform.standby, size);
  }

  run(job: Job): Promise<unknown> {
    return new Promise((resolve, reject) => {
      job.signal?.throwIfAborted();
      if (this.closed) throw closedError();
      if (job.signal) this.watch(job.signal);
      this.queue.add({ ...job, resolve, reject });
      this.dispatch();
    });
  }

  close(): void {
    this.closed = true;
    this.rejectQueue(closedError());
    for (const slot of this.slots) this.retire(slot, closedError());
  }

  /** One listener serves all of a call's jobs: Node warns of a leak beyond ten. */
  private watch(signal: AbortSignal): void {
    if (this.watched.has(signal)) return;
    this.watched.add(signal);
    signal.addEventListener("abort", () => {
      const jobs = [...this.queue, ...[...this.slots].map((slot) => slot.job)];
      for (const job of jobs) if (job?.signal === signal) this.cancel(job);
    });
  }

  private cancel(job: Pending): void {
    job.reject(job.signal?.reason);
    this.queue.delete(job);
    const slot = [...this.slots].find((candidate) => candidate.job === job);
    if (!slot) return;
    slot.reaper = setTimeout(() => {
      this.retire(slot);
      this.fillStandby();
    }, GRACE_MS);
  }

  private dispatch(): void {
    for (const slot of this.slots) {
      const [job] = this.queue;
      if (job && slot.ready && !slot.job) {
        this.queue.delete(job);
        slot.job = job;
        slot.thread.post({ operation: job.operation, request: job.request });
      }
      slot.thread.setBusy(slot.job !== undefined || this.queue.size > 0);
    }
    const starting = [...this.slots].filter((slot) => !slot.ready).length;
    const wanted = Math.min(this.queue.size - starting, this.size - this.slots.size);
    for (let i = 0; i < wanted; i++) this.start();
  }

  private fillStandby(): void {
    for (let count = this.slots.size; count < this.standby; count++) this.start();
  }

  private start(): void {
    let slot: Slot;
    try {
      slot = { thread: this.platform.spawn((message) => this.receive(slot, message)), ready: false };
    } catch (error) {
      if (this.slots.size === 0) this.rejectQueue(noWorkerError(String(error)));
      return;
    }
    this.slots.add(slot);
    if (coreModule()) this.sendCore(slot);
    else slot.thread.post({ packed: packedCore });
  }

  private sendCore(slot: Slot, unpacked?: Uint8Array): void {
    const send = ({ module, bytes }: CoreModule) => {
      try {
        slot.thread.post({ core: module });
      } catch {
        slot.thread.post({ core: bytes });
      }
    };
    coreModule(unpacked)?.then(send, (error: Error) => this.abandon(slot, error));
  }

  /** Starting another in place of one that never started would go on for ever. */
  private abandon(slot: Slot, error: Error): void {
    this.standby = 0;
    this.rejectQueue(error);
    this.retire(slot);
  }

  private receive(slot: Slot, message: FromWorker): void {
    if (!this.slots.has(slot)) return;
    if ("progress" in message) {
      if (!slot.job?.signal?.aborted) slot.job?.onProgress?.(message.progress);
    } else if ("unpacked" in message) {
      this.sendCore(slot, message.unpacked);
    } else if ("notUnpacked" in message) {
      this.abandon(slot, noWebAssemblyError(message.notUnpacked));
    } else if ("needsBytes" in message) {
      void coreModule()?.then(({ bytes }) => slot.thread.post({ core: bytes }));
    } else if ("crash" in message) {
      if (slot.ready) this.retire(slot, crashError(message.crash));
      else this.abandon(slot, noWorkerError(message.crash));
    } else {
      if ("result" in message) slot.job?.resolve(message.result);
      if ("fault" in message) slot.job?.reject(faultError(message.fault));
      clearTimeout(slot.reaper);
      slot.ready = true;
      slot.job = undefined;
      this.dispatch();
      if ("ready" in message) this.fillStandby();
    }
  }

  private retire(slot: Slot, error?: Error): void {
    clearTimeout(slot.reaper);
    this.slots.delete(slot);
    slot.thread.end();
    slot.job?.reject(error);
    this.dispatch();
  }

  private rejectQueue(error: Error): void {
    for (const job of this.queue) job.reject(error);
    this.queue.clear();
  }
}

const closedError = () => new EngineError("closed", "The engine has been closed.");

const noWorkerError = (reason: string) =>
  new EngineError("no-worker", `Hazardscope could not start a Worker (${reason}). The page may forbid them.`);

const crashError = (reason: string) =>
  new EngineError(
    "worker-crashed",
    `The calculation stopped unexpectedly (${reason}) and its Worker was replaced. Try again, with less work if it recurs.`,
  );
