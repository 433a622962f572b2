// What an element shows and what is pending: the one place that knows whether the answer is of the present settings.
import type { Analysis, Results } from "../../analysis/analysis";
import { fitRequest, runAnalysis } from "../../analysis/analysis";
import { bootstrapKind } from "../../analysis/bootstrap-kinds";
import { isCheckedUnasked } from "../../analysis/doubts";
import { findingsOf } from "../../analysis/findings";
import type { Framing, Settings } from "../../analysis/settings";
import { likelihoodPart } from "../../analysis/settings";
import type { CheckRequest, Checks, Data, Findings, Fit, FitRequest } from "../../types";
import type { State } from "../state/state";
import type { Job, Jobs, Work } from "./jobs";

export type Showing = {
  /** The newest analysis. While `stale`, it was made from other settings, and keeps its own unit and words. */
  shown?: Analysis;
  findings?: Findings;
  stale: boolean;
  /** The analysis of the present settings. */
  pending: Job<Results>;
  /** The data's own answer to the present settings, where that leads and the model's is slow to come. */
  ahead?: Analysis;
  /** For the shown law: maximum likelihood with the chosen kind of interval, and the tests of fit. */
  fit: Job<Fit>;
  checks: Job<Checks>;
  /** True once nothing more will be added to `shown`, `findings` and `fit`. */
  isComplete: boolean;
  /** For work on `shown`. It waits until that is whole and of the present settings. */
  derive<Value>(work: Work<Value>): Job<Value>;
};

/** A job's inputs for a request. The data is compared by identity, as it may have a million rows. */
export const inputsOf = <Request extends { data?: Data }>({ data, ...rest }: Request) => [data, JSON.stringify(rest)];

export class Controller {
  #shown?: { results: Results; key: string; analysis: Analysis };
  #ahead?: { of: Job<Results>; results: Results };

  constructor(
    private readonly jobs: Jobs,
    private readonly requestUpdate: () => void,
  ) {}

  /** Starts what `settings` call for. With none, as while the data has a fault, the last analysis stays as stale. */
  follow(settings: Settings | undefined, framing: Framing, state: State, isHidden: boolean): Showing {
    const pending = this.#analyse(settings);
    const { value: results } = pending;
    const key = JSON.stringify(framing);
    if (results && (results !== this.#shown?.results || key !== this.#shown.key)) {
      this.#shown = { results, key, analysis: { ...results, ...framing } };
    }
    const shown = isHidden ? undefined : this.#shown?.analysis;
    const stale = results === undefined;
    const early = stale && (pending.overdue || !shown) && this.#ahead?.of === pending ? this.#ahead.results : undefined;
    const derive = <Value>(work: Work<Value>) => this.jobs.use({ ...work, wait: stale || shown?.partial || work.wait });
    const [fit, checks] = [derive(fitWork(shown, state)), checksWork(shown, state)];
    const checked = derive(checks);
    const hasEnded = ({ status }: Job<unknown>) => status === "done" || status === "failed";
    return {
      ...{ shown, stale, pending, fit, checks: checked, derive },
      findings: shown && findingsOf(shown, checked.value),
      ahead: early && { ...early, ...framing },
      isComplete:
        pending.status === "done" && (!shown?.posterior || (hasEnded(fit) && (checks.wait || hasEnded(checked)))),
    };
  }

  #analyse(settings: Settings | undefined): Job<Results> {
    const job: Job<Results> = this.jobs.use({
      name: "Sampling the posterior",
      inputs: inputsOf(settings ?? {}),
      wait: !settings,
      run: (engine, call, onPartial) => {
        const onDataAlone = (results: Results) => {
          this.#ahead = { of: job, results };
          if (job.overdue || !this.#shown) this.requestUpdate();
        };
        return runAnalysis(engine, settings as Settings, {
          ...call,
          previous: this.#shown?.results,
          onDataAlone,
          onPartial,
        });
      },
    });
    return job;
  }
}

function fitWork(shown: Analysis | undefined, { interval, options }: State): Work<Fit> {
  const { quickFit, posterior } = shown ?? {};
  const bootstrap = interval === "bootstrap" ? bootstrapKind(options.bootstrap).request : undefined;
  const request = shown &&
    posterior && { ...fitRequest(posterior.request, shown.empirical), data: shown.request.data, interval, bootstrap };
  return {
    name: `Finding ${interval} intervals`,
    inputs: inputsOf(request ?? {}),
    wait: !request,
    unhurried: true,
    known: interval === "wald" || quickFit?.status !== "interior" ? quickFit : undefined,
    run: (engine, call) => engine.fit(request as FitRequest, call),
  };
}

/** Until their tab is opened, the tests of fit run only where they are cheap. */
function checksWork(shown: Analysis | undefined, { tab, panels }: State): Work<Checks> {
  const request = shown?.posterior && { ...likelihoodPart(shown.posterior.request), data: shown.request.data };
  return {
    name: "Checking the fit",
    inputs: inputsOf(request ?? {}),
    wait: !request || !(isCheckedUnasked(request) || [tab, ...panels].includes("checks")),
    unhurried: true,
    run: (engine, call) => engine.check(request as CheckRequest, call),
  };
}
