// The parts of a card that several tabs share: a job in each of its states, a finding, doubts, and the horizon.
import { html } from "lit";
import type { Analysis } from "../../analysis/analysis";
import { unitsIn } from "../../analysis/methods";
import type { Notice } from "../../types";
import type { Table } from "../../words/groups-table";
import type { Cell } from "../../words/lives";
import { noticeInWords } from "../../words/notices";
import { grouped } from "../../words/numbers";
import { titled } from "../chart/curves/time-axis";
import { ABOVE_ZERO, blank, carrying, failure, notices, numberField, table } from "../widgets";
import type { Scene } from ".";
import { isStale, type Job } from "./jobs";

/** The classes of whatever shows a job's result. */
export const staleClass = (job: Job<unknown>) => (isStale(job) ? `stale ${job.overdue ? "dimmed" : ""}` : "");

/** A job's result; until then the older one dimmed, or a blank; or its fault. */
export function whenReady<Value>(job: Job<Value>, render: (value: Value) => unknown) {
  if (job.error) return failure(job.error);
  if (job.latest === undefined) return blank(job.status === "stopped" ? "Stopped." : `${job.name}…`);
  return html`<div class="stack ${staleClass(job)}">${render(job.latest)}</div>`;
}

/** A finding in large type, over the sentences that qualify it. */
export function verdict(headline: string, ...details: (string | false | undefined)[]) {
  return html`<div class="ruling" aria-live="polite">
    <p>${headline}</p>
    <p>${details.filter(Boolean).join(" ")}</p>
  </div>`;
}

/** Notices and faults, in the page's vocabulary. */
export function spoken({ words }: Pick<Scene, "words">, list: Partial<Notice>[]) {
  return notices(list.map((each) => noticeInWords(each, words)));
}

export const shownCell = ({ text, note, datum }: Cell) =>
  carrying(datum, note ? html`${text} <small>${note}</small>` : text);

export function shownTable(label: string, { heads, rows }: Table) {
  const cells = rows.map((row) => row.map(shownCell));
  return html`<div class="noted">${table(label, heads, cells)}</div>`;
}

/** What the export of any chart says of the data. */
export const dataCaption = (shown: Analysis) =>
  `Data: ${grouped(unitsIn(shown))} ${unitsIn(shown) === 1 ? shown.words.unit : shown.words.units}${shown.dataName ? ` (${shown.dataName})` : ""}.`;

/** Sets where every restricted mean on the page ends, and the age at which incidence is quoted. */
export function horizonField(
  { state, unit, change }: Scene,
  fallback: number,
  label = titled("Restricted mean up to", unit),
) {
  const options = { label, value: state.horizon, placeholder: String(fallback), range: ABOVE_ZERO };
  return numberField(options, (horizon) => change({ horizon }));
}
