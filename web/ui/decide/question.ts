import { html } from "lit";
import type { Answer, Engine, Fit, Notice, Posterior } from "../../engine/types";
import { digitsFor, figure, levelName, span, withUnit } from "../../words/numbers";
import type { Call } from "../jobs";
import { notices, whenReady } from "../parts";
import type { AnsweredScene } from "../scene";
import type { Inputs } from "./inputs";

/** What each question of the tab is given. */
export type Asking = {
  scene: AnsweredScene;
  /** Not set until the fit has come. */
  from?: Fit | Posterior;
  inputs: Inputs;
  /** Near the middle of the data's times, for defaults in the right unit. */
  typicalLife: number;
};

type Query<Request, Result> = {
  name: string;
  request: Request;
  run(engine: Engine, request: Request & { from: Fit | Posterior }, call: Call): Promise<Result>;
};

/** Renders a result beside the request that it answers, so that a dimmed older one never meets newer inputs. */
export function answered<Request extends object, Result extends { warnings: Notice[] }>(
  { scene, from, inputs }: Asking,
  { name, request, run }: Query<Request, Result>,
  render: (result: Result, request: Request) => unknown,
) {
  return inputs.unlessFaulty(() => {
    const job = scene.jobs.use({
      name,
      inputs: [from, JSON.stringify(request)],
      wait: scene.stale || !from,
      run: async (engine, call) => ({ request, result: await run(engine, { ...request, from: from as Fit }, call) }),
    });
    return whenReady(job, (done) => html`${render(done.result, done.request)}${notices(done.result.warnings)}`);
  });
}

export function verdict(headline: string, ...details: (string | false | undefined)[]) {
  return html`<div class="ruling" aria-live="polite">
    <p>${headline}</p>
    <p>${details.filter(Boolean).join(" ")}</p>
  </div>`;
}

/** "1.20 hours (95%: 0.800 to 1.90)", or the first part alone where there is no interval. */
export function withInterval({ estimate, lower, upper }: Answer, level: number, unit = ""): string {
  const centre = withUnit(figure(estimate, digitsFor(lower, upper)), unit);
  return lower === null && upper === null ? centre : `${centre} (${levelName(level)}: ${span(lower, upper)})`;
}

/** With enough figures that a share near 1 does not read as certain. */
export function share(fraction: number, leastDigits = 3): string {
  const digits = fraction > 0.99 && fraction < 1 ? Math.min(Math.ceil(-Math.log10(1 - fraction)) + 1, 8) : 3;
  return `${figure(100 * fraction, Math.max(digits, leastDigits))}%`;
}

export function shareSpan({ lower, upper }: Pick<Answer, "lower" | "upper">): string {
  return lower === null || upper === null ? "–" : `${share(lower)} to ${share(upper)}`;
}
