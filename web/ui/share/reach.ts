// Whether other people can open an address.

import { html, nothing } from "lit";

const isPublic = (address: string) => /^https?:\/\/(?!localhost\b|127\.|0\.0\.0\.0|\[::1\])/i.test(address);

/** Warns of an address that other people cannot open. */
export function reachNotice(address: string) {
  if (isPublic(address)) return nothing;
  const why = /^(https?|file|blob):/i.test(address)
    ? "This address works only on this computer. For others, save the self-contained page, or put Hazardscope on a web site."
    : "Give the whole address, starting with https://, unless it is meant relative to the page that will hold the snippet.";
  return html`<p class="notice">${why}</p>`;
}
