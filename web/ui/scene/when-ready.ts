// How a job is shown in each of its states.
import { html } from "lit";
import { blank, failure } from "../widgets";
import type { Job } from "./jobs";

/** A job's result; until then the older one dimmed, or a blank; or its fault. */
export function whenReady<Value>(job: Job<Value>, render: (value: Value) => unknown) {
  if (job.error) return failure(job.error);
  if (job.latest === undefined) return blank(job.status === "stopped" ? "Stopped." : `${job.name}…`);
  return html`<div class="stack ${job.value === undefined ? "stale" : ""}">${render(job.latest)}</div>`;
}
