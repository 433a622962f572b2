// A run of the sampler in one sentence.
import type { Posterior } from "../types";
import { decimals, percent } from "./numbers";

const METHODS: Record<Posterior["diagnostics"]["method"], string> = {
  independence: "the independence sampler",
  nuts: "NUTS",
  gibbs: "ARMS within Gibbs",
  metropolis: "Metropolis within Gibbs",
};

/** How the draws were made, and how that went. */
export function runInWords({ chains, draws, diagnostics }: Posterior): string {
  const { method, converged, acceptance, divergences } = diagnostics;
  const kept = decimals((Object.values(draws)[0]?.length ?? 0) / chains, 0);
  return [
    `${chains} ${chains === 1 ? "chain" : "chains"} of ${kept} draws by ${METHODS[method]}: ${converged ? "converged" : "not converged"}.`,
    acceptance.length ? `Proposals accepted: ${acceptance.map(percent).join(", ")}.` : "",
    method === "nuts" ? `Divergences (steps that went astray): ${divergences}.` : "",
  ].join(" ");
}
