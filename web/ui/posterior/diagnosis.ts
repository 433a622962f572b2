// The one `diagnose` call that three tabs share.
import type { Diagnosis, Posterior } from "../../types";
import type { AnsweredScene } from "../scene";
import type { Job } from "../scene/jobs";

export function useDiagnosis({ jobs, shown, stale, state }: AnsweredScene): Job<Diagnosis> {
  const posterior = shown.posterior as Posterior;
  const marginals = state.options.marginals === "rao-blackwell" ? "rao-blackwell" : "kernel";
  return jobs.use({
    name: "Examining the draws",
    inputs: [posterior, marginals],
    wait: stale || !posterior,
    run: (engine, call) => engine.diagnose({ from: posterior, marginals }, call),
  });
}
