// The sentence that opens a tab's answer.
import { html } from "lit";

/** A finding in large type, over the sentences that qualify it. */
export function verdict(headline: string, ...details: (string | false | undefined)[]) {
  return html`<div class="ruling" aria-live="polite">
    <p>${headline}</p>
    <p>${details.filter(Boolean).join(" ")}</p>
  </div>`;
}
