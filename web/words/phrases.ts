// Lists and quotations, as every message writes them.
import { grouped } from "./grouped";

/** The user's own text inside a message, cut to a readable length. */
export function quoted(text: string): string {
  return `“${text.length > 40 ? `${text.slice(0, 39)}…` : text}”`;
}

/** "a, b and c", or "a, b and 7 more" where `total` is more than `most`. */
export function listed(items: string[], total = items.length, most = Infinity): string {
  const shown = items.slice(0, most);
  const last = total > shown.length ? `${grouped(total - shown.length)} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(", ")} and ${last}` : (last ?? "");
}
