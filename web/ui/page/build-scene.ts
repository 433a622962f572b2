// From the state to the scene.

import { groupingColumns } from "../../analysis/covariates";
import { findExample } from "../../examples";
import { VOCABULARIES } from "../../words/vocabulary";
import { withStudentData } from "../exercise/student-data";
import type { Scene } from "../scene";
import type { DataFeed } from "../scene/feed";
import type { Jobs } from "../scene/jobs";
import { useChecks, useResults } from "../scene/results";
import { isLongRun } from "../state/long-run";
import { leaderOf, shows } from "../state/state";
import type { Workspace } from "../state/workspace";

type Sources = Pick<Scene, "kept"> & {
  workspace: Workspace;
  feed: DataFeed;
  jobs: Jobs;
  /** Why the data that `src` names could not be loaded. */
  downloadFault?: Error;
  requestUpdate(): void;
};

/** Gathers what one render shows, and so asks for every result that the state calls for. */
export function buildScene({ workspace, feed, jobs, kept, downloadFault, requestUpdate }: Sources): Scene {
  const { setAside } = workspace.session;
  const state = withStudentData(jobs, workspace.state);
  const { unopened } = workspace;
  const models = jobs.use({ name: "Starting", inputs: [], run: (engine) => engine.models() });
  const { data, fault, doubts = [] } = feed.reading(state);
  const example = findExample(state.example);
  const canJudge = data !== undefined && models.value !== undefined;
  if (canJudge && workspace.unasked) workspace.unasked = isLongRun(state, data, models.value?.length ?? 1);
  const needsConsent = canJudge && workspace.unasked;
  const results = useResults(jobs, state, workspace.unasked ? undefined : data, models.value ?? []);
  // The answer from before a link was followed must not linger as if it were the link's.
  if (needsConsent || unopened) results.shown = undefined;
  // The data box shows its own faults, unless it is hidden.
  const unseenFault = unopened ?? feed.unknownExample(state) ?? (shows(state, "data") ? undefined : fault);
  const rows = data ?? results.shown?.request.data;
  const faults = [models.error, downloadFault, unseenFault, results.dataAlone.error ?? results.answer.error];
  const consent = () => {
    workspace.unasked = false;
    requestUpdate();
  };
  return {
    ...results,
    state,
    setAside,
    jobs,
    data,
    kept,
    source: feed.source(state),
    models: models.value ?? [],
    unit: state.unit ?? example?.unit ?? feed.unit,
    words: VOCABULARIES[state.about ?? example?.about ?? feed.subject],
    by: rows && state.by !== null ? groupingColumns(rows).find((name) => name === state.by) : undefined,
    horizon: state.horizon ?? undefined,
    leads: leaderOf(state),
    readingDoubts: doubts,
    checks: useChecks(jobs, state, results),
    faults: faults.filter((error) => error !== undefined),
    ignored: [...workspace.ignored.values()].flat(),
    dataFault: fault,
    startLongRun: needsConsent ? consent : undefined,
    change(patch) {
      workspace.ignored.clear();
      workspace.change(patch);
    },
    choose: (option, value) => workspace.change({ options: { ...workspace.state.options, [option]: value } }),
    open: (analysis) => workspace.open(analysis),
    record(source, reading) {
      feed.record(source, reading);
      requestUpdate();
    },
  };
}
