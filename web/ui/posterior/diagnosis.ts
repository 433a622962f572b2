// The one `diagnose` call that three tabs share.
import { html } from "lit";
import type { Diagnosis, Posterior } from "../../types";
import type { AnsweredScene } from "../scene";
import type { Job } from "../scene/jobs";

/** In place of a tab that has nothing to say of an average over laws. */
export const ONE_LAW_ONLY = html`<section class="card">
  <p class="finding">This looks at one law at a time. Choose one under “Model”, or in “Compare models”.</p>
</section>`;

export function useDiagnosis({ derive, shown, state }: AnsweredScene): Job<Diagnosis> {
  const posterior = shown.posterior as Posterior;
  const marginals = state.options.marginals === "rao-blackwell" ? "rao-blackwell" : "kernel";
  return derive({
    name: "Examining the draws",
    inputs: [posterior, marginals],
    wait: !posterior,
    run: (engine, call) => engine.diagnose({ from: posterior, marginals }, call),
  });
}
