// The notice of a tab that needs one law.
import { html } from "lit";

/** In place of a tab that has nothing to say of an average over laws. */
export const ONE_LAW_ONLY = html`<section class="card">
  <p class="finding">This looks at one law at a time. Choose one under “Model”, or in “Compare models”.</p>
</section>`;
