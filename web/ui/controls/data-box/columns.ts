// The list of columns, each with a menu for its role.

import { html } from "lit";
import { type ColumnRole, type Preview, type ReadOptions, repeatableRoles } from "../../../input";
import type { Prompt } from "../../state/answers";
import { onValue, optionList } from "../../widgets";

/** The options in force, and the way to change them; `choose` is absent while the data is locked. */
export type Choosing = { options: ReadOptions; choose?: (options: ReadOptions, prompt?: Prompt) => void };

const ROLE_NAMES: Record<ColumnRole, string> = {
  time: "Time",
  status: "Status",
  count: "Count of units",
  entry: "Age at entry",
  duration: "Time since entry",
  lower: "Lower bound",
  upper: "Upper bound",
  failures: "Failure times",
  suspensions: "Running times",
  failureCount: "Number failed",
  suspensionCount: "Number running",
  exposure: "Exposure",
  start: "Start",
  end: "End",
  mode: "Failure mode",
  covariate: "Covariate",
  ignore: "Not used",
};

/** A role that one column alone can have is taken from any that had it, and a new status has its own codes. */
function withRole(options: ReadOptions, { key, role: old }: Preview["columns"][number], role: ColumnRole): ReadOptions {
  const shared = repeatableRoles.includes(role);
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
    const change = onValue((role) => choose?.(withRole(options, column, role as ColumnRole)));
    return html`<li class=${column.role === "ignore" ? "unused" : ""}>
      <span><b title=${name}>${name}</b><small>${values}</small></span>
      <select aria-label="Role of ${name}" ?disabled=${!choose} @change=${change}>
        ${optionList(Object.entries(ROLE_NAMES), column.role)}
      </select>
    </li>`;
  })}</ul>`;
}
