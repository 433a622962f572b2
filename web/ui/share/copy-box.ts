// A box of text with a button that copies it.

import { html } from "lit";

async function copy({ currentTarget }: Event) {
  const holder = (currentTarget as HTMLElement).parentElement as HTMLElement;
  const box = holder.querySelector("textarea") as HTMLTextAreaElement;
  const outcome = holder.querySelector("small") as HTMLElement;
  box.select();
  try {
    await navigator.clipboard.writeText(box.value);
    outcome.textContent = "Copied.";
  } catch {
    // There is no clipboard API on plain http, and a frame may be denied it.
    outcome.textContent = document.execCommand("copy") ? "Copied." : "It is selected: copy it with your keyboard.";
  }
  setTimeout(() => outcome.replaceChildren(), 5000);
}

/** Text to take elsewhere, with a button that copies it. */
export function copyBox(label: string, text: string, rows: number) {
  return html`<div class="copy">
    <textarea aria-label=${label} readonly rows=${rows} spellcheck="false" .value=${text}></textarea>
    <button ?disabled=${!text} @click=${copy}>Copy ${label.toLowerCase()}</button>
    <small aria-live="polite"></small>
  </div>`;
}
