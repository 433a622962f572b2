// What every question of the tab shares: its source, its job, and how its warnings are shown.
import { html } from "lit";
import type { DecideRequest, Engine, Notice, Source } from "../../types";
import type { AnsweredScene } from "../scene";
import { spoken } from "../scene/basis";
import type { Inputs } from "../scene/inputs";
import type { Call } from "../scene/jobs";
import { whenReady } from "../scene/when-ready";
import { SAID_WITH_THE_ADVICE, UNDERMINING } from "./policy";
import type { Chosen } from "./source";

/** What each question of the tab is given. */
export type Asking = Pick<Chosen, "from" | "basis" | "lawFree" | "empirical"> & {
  scene: AnsweredScene;
  inputs: Inputs;
  /** Near the middle of the data's times, for defaults in the right unit. */
  typicalLife: number;
};

type Query<Request, Result> = {
  name: string;
  request: Request;
  run(engine: Engine, request: Request & { from: Source }, call: Call): Promise<Result>;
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
      run: async (engine, call) => ({ request, result: await run(engine, { ...request, from: from as Source }, call) }),
    });
    return whenReady(job, (done) => {
      const unsaid = done.result.warnings.filter(({ code }) => !SAID_WITH_THE_ADVICE.includes(code));
      const grave = unsaid.filter(({ code }) => UNDERMINING.includes(code));
      const others = unsaid.filter((warning) => !grave.includes(warning));
      return html`${spoken(scene, grave)}${render(done.result, done.request)}${spoken(scene, others)}`;
    });
  });
}

export const decide = (engine: Engine, request: DecideRequest, call: Call) => engine.decide(request, call);

/** A sentence for an age that no unit in the data has reached; `subject` names it. Without a law, the engine warns. */
export function beyondData({ empirical, lawFree }: Asking, subject: string, age: number): string | false {
  return (
    !lawFree && age > empirical.range[1] && `${subject} is beyond the last observation, so it rests on the law alone.`
  );
}
