// The logo: a bathtub curve.
import { html } from "lit";

export const LOGO = html`<svg class="logo" viewBox="0 0 32 32" aria-hidden="true">
  <rect width="32" height="32" rx="8"></rect><path d="M7 8c1 11 4 14 9 14s8-3 9-14"></path>
</svg>`;
