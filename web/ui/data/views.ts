import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Notice } from "../../engine/types";
import type { ColumnRole, Preview, ReadOptions, ReadResult } from "../../input";
import { grouped } from "../../engine/grouped";
import type { ReadError } from "../../input/reading";

/** The options in force, and the way to change them; `choose` is absent while the data is locked. */
export type Choosing = { options: ReadOptions; choose?: (options: ReadOptions) => void };

const ROLE_NAMES: Record<ColumnRole, string> = {
  time: "Time",
  status: "Status",
  count: "Count of units",
  entry: "Age at entry",
  lower: "Lower bound",
  upper: "Upper bound",
  failures: "Failure times",
  suspensions: "Running times",
  failureCount: "Number failed",
  suspensionCount: "Number running",
  start: "Start",
  end: "End",
  covariate: "Covariate",
  ignore: "Not used",
};

/** Notes of rows that the answer does not rest on. */
const LOSSES = ["bad-rows", "idle-rows", "left-out", "hidden-rows", "possible-total"];

export function countsView({ failed, running, inIntervals }: ReadResult["counts"], { options, choose }: Choosing) {
  const { swap, ...others } = options;
  return html`<span><b>${grouped(failed)}</b> failed · <b>${grouped(running)}</b> still running</span>
    ${
      choose && inIntervals === 0
        ? html`<button
            class="link"
            aria-label="Swap failed and still running"
            aria-pressed=${swap ? "true" : "false"}
            @click=${() => choose(swap ? others : { ...others, swap: true })}
          >Swap</button>`
        : nothing
    }`;
}

export function notesView(notes: Notice[]) {
  if (notes.length === 0) return nothing;
  const item = ({ code, message }: Notice) => html`<li class=${LOSSES.includes(code) ? "loss" : ""}>${message}</li>`;
  return html`<ul class="notes">${notes.map(item)}</ul>`;
}

/** The ways past a bad row, unless the fault's own choices offer them. */
function leavingOut({ line, badRows, choices, preview }: ReadError, options: ReadOptions) {
  if (!line || !badRows || choices?.some((choice) => choice.options.skipBadRows)) return [];
  const label = ["Leave it out", "Leave out both"][badRows - 1] ?? `Leave out all ${grouped(badRows)}`;
  const all = { label, options: { ...options, skipBadRows: true } };
  // A line of a list holds other values too.
  if (!preview) return [all];
  const one = { label: "Leave it out", options: { ...options, skipLines: [...(options.skipLines ?? []), line] } };
  return badRows > 1 ? [one, all] : [one];
}

export function faultView(fault: ReadError, { options, choose }: Choosing, goToLine?: (line: number) => void) {
  const { line, choices = [] } = fault;
  const button = (style: string) => (choice: { label: string; options: ReadOptions }) =>
    html`<button class=${style} @click=${() => choose?.(choice.options)}>${choice.label}</button>`;
  const actions = [
    ...(line && goToLine
      ? [html`<button class="link" @click=${() => goToLine(line)}>Go to line ${line}</button>`]
      : []),
    ...(choose ? leavingOut(fault, options).map(button("link")) : []),
  ];
  return html`<div class="fault ${choices.length > 0 ? "question" : fault.code === "empty" ? "empty" : ""}">
    <p role="alert">${fault.message}</p>
    ${choose && choices.length > 0 ? html`<div class="choices">${choices.map(button(""))}</div>` : nothing}
    ${actions.length > 0 ? html`<div class="actions">${actions}</div>` : nothing}
  </div>`;
}

/** A role that one column alone can have is taken from any that had it, and a new status has its own codes. */
function withRole(options: ReadOptions, { key, role: old }: Preview["columns"][number], role: ColumnRole): ReadOptions {
  const shared = role === "covariate" || role === "ignore";
  const kept = Object.entries(options.columns ?? {}).filter(([, other]) => shared || other !== role);
  const { failed, running, swap, ...rest } = options;
  return {
    ...(role === "status" || old === "status" ? rest : options),
    columns: Object.fromEntries([...kept, [key, role]]),
  };
}

/** Columns go down the narrow panel, each with its first values. */
export function columnsView({ columns, rows }: Preview, { options, choose }: Choosing) {
  return html`<ul class="columns">${columns.map((column, index) => {
    const name = column.name || `Column ${index + 1}`;
    const values = rows.map(({ cells }) => cells[index] || "–").join(" · ");
    const change = ({ target }: Event) =>
      choose?.(withRole(options, column, (target as HTMLSelectElement).value as ColumnRole));
    return html`<li class=${column.role === "ignore" ? "unused" : ""}>
      <span><b title=${name}>${name}</b><small>${values}</small></span>
      <select aria-label="Role of ${name}" ?disabled=${!choose} @change=${change}>
        ${Object.entries(ROLE_NAMES).map(
          ([role, label]) => html`<option value=${role} .selected=${live(role === column.role)}>${label}</option>`,
        )}
      </select>
    </li>`;
  })}</ul>`;
}
