import { html, nothing } from "lit";
import type { Performance, Simulated, Study, StudyMethod, StudyRequest, StudyRow, TurnKind } from "../../engine/types";
import { PRIOR_PRESETS } from "../../examples/presets";
import { exact, figure, levelName } from "../../words/numbers";
import { chart } from "../chart/chart-element";
import { type Layer, type Plot, seriesColour } from "../chart/plot";
import { Inputs, wholeUpTo } from "../decide/inputs";
import { verdict } from "../decide/question";
import type { Jobs } from "../jobs";
import { card, notices, type Option, onValue, picker, table, terms, whenReady } from "../parts";
import { SURVIVAL_AXIS } from "../plots/curves";
import { lawName, type Scene } from "../scene";
import { type ChosenLaw, known } from "./laws";
import { censoringOf } from "./sample";

const NAMES = new Map(Object.entries({ wald: "Wald", profile: "Profile", bootstrap: "Bootstrap", bayes: "Bayes" }));
const nameOf = (method: string) => NAMES.get(method) ?? method;

/** Not part of the state: a link must not start long work. */
const started = new WeakMap<Jobs, StudyRequest>();

function methodsOf(scene: Scene, law: ChosenLaw, inputs: Inputs): StudyMethod[] {
  const chosen = (scene.state.options["study-methods"] ?? "wald profile bayes").split(" ");
  const tick = ([id, name]: [string, string]) => {
    const others = chosen.filter((other) => other !== id && other !== "");
    const toggle = () => scene.choose("study-methods", (chosen.includes(id) ? others : [...others, id]).join(" "));
    return html`<label class="tick"><input type="checkbox" .checked=${chosen.includes(id)} @change=${toggle}>${name}</label>`;
  };
  inputs.fields.push(html`<div class="ticks" role="group" aria-label="Methods">${[...NAMES].map(tick)}</div>`);
  const methods = [...NAMES.keys()].filter((id) => chosen.includes(id)) as StudyMethod[];
  const presets = PRIOR_PRESETS.filter(({ model, example }) => model === law.model && !example);
  const own = scene.state.model === law.model && Object.keys(scene.state.priors).length > 0;
  const offered = [...presets, ...(own ? [{ name: "Your own, from Analyse", priors: scene.state.priors }] : [])];
  if (offered.length > 0) {
    const choices = Object.fromEntries([["none", "No other"], ...offered.map(({ name }) => [name, name])]);
    const wanted = inputs.choice("study-prior", "Also Bayes with the prior", choices);
    methods.push(...offered.filter(({ name }) => name === wanted).map(({ name, priors }) => ({ name, priors })));
  }
  if (methods.length === 0) inputs.faults.push("Choose at least one method.");
  return methods;
}

function sizesOf({ state, choose }: Scene, inputs: Inputs): number[] {
  const written = state.options["study-sizes"] ?? "10, 30, 50, 100";
  const sizes = (written.match(/[^\s,;]+/g) ?? []).map(Number);
  const [holds, words] = wholeUpTo(2, 100_000);
  if (sizes.length === 0 || !sizes.every(holds)) inputs.faults.push(`Each of the sample sizes must be ${words}.`);
  inputs.fields.push(html`<label class="field"><span>Sample sizes</span>
    <input .value=${written} @change=${onValue((given) => choose("study-sizes", given))}></label>`);
  return [...new Set(sizes)].sort((a, b) => a - b);
}

function turnShownPlot({ rows, level }: Study): Plot {
  const showing = rows.filter(({ turnShown }) => turnShown);
  const layers = [...new Set(showing.map(({ method }) => method))].flatMap((method, i): Layer[] => {
    const own = showing.filter((row) => row.method === method);
    const series = {
      name: nameOf(method),
      colour: method === "profile" ? "likelihood" : method === "bayes" ? "bayes" : seriesColour(i + 1),
      x: own.map(({ size }) => size),
      y: own.map(({ turnShown }) => turnShown?.estimate ?? 0),
    } as const;
    return [
      { kind: "points", ...series, name: undefined },
      { kind: "line", ...series },
    ];
  });
  return {
    label: `How often a test shows the turn at ${levelName(level)}, against the number of units.`,
    x: { title: "Units tested", min: 0 },
    y: { ...SURVIVAL_AXIS, title: "Turn shown" },
    layers,
    marks: [{ kind: "horizontal", colour: "muted", at: 0.8 }],
  };
}

function unitsInWords({ unitsToShowTurn, rows, level }: Study): string {
  const enough = unitsToShowTurn.flatMap(({ method, size }) =>
    size === null ? [] : [`${size} units (${nameOf(method)})`],
  );
  if (enough.length > 0) return `To show the turn four times in five, test ${enough.join(" or ")}.`;
  if (unitsToShowTurn.length > 0) return `Even ${rows.at(-1)?.size} units do not show the turn four times in five.`;
  return Object.keys(rows[0]?.turningPoints ?? {}).length > 0
    ? `Choose Profile or Bayes to learn how many units show the turn at ${levelName(level)}.`
    : "This hazard has no turn to find.";
}

const withError = (found: Simulated | null, reads: (value: number, digits?: number) => string) =>
  found ? html`${reads(found.estimate)}${found.mcse ? html` <small>±${reads(found.mcse, 1)}</small>` : nothing}` : "–";
const inPercent = (share: number) => `${Math.round(100 * share)}%`;

function studyTable(scene: Scene, { rows, level }: Study) {
  const [{ parameters, turningPoints }] = rows as [StudyRow];
  const quantities: Option[] = [
    ...Object.keys(turningPoints).map((kind): Option => [kind, `Turning point (${kind})`]),
    ...Object.keys(parameters).map((name): Option => [name, name]),
  ];
  const [current = ""] = quantities.find(([id]) => id === scene.state.options["study-of"]) ?? quantities[0] ?? [];
  const performanceIn = (row: StudyRow) =>
    (row.turningPoints[current as TurnKind] ?? row.parameters[current]) as Performance;
  const cells = rows.map((row) => {
    const { bias, rmse, coverage, width, open } = performanceIn(row);
    return [
      `${row.size}, ${nameOf(row.method)}`,
      withError(bias, figure),
      withError(rmse, figure),
      withError(coverage, inPercent),
      withError(width, figure),
      ...[open, row.noMaximum, row.noTurn].map((share) => (share ? inPercent(share.estimate) : "–")),
    ];
  });
  const heads = ["Units, method", "Bias", "RMSE", "Coverage", "Width", "Open", "No maximum", "No turn"];
  return html`<div class="card-head">
      ${picker("Quantity studied", quantities, current, (id) => scene.choose("study-of", id))}
      <small>True value: ${figure(performanceIn(rows[0] as StudyRow).truth)}</small>
    </div>
    <div class="dense">${table("Results of the study", heads, cells)}</div>
    ${terms({
      Coverage: `how often the interval held the true value; it should be ${levelName(level)}.`,
      RMSE: "the typical size of the error.",
      Open: "intervals that run to 0 or ∞, which Width leaves out.",
      "±": "the Monte Carlo standard error; more replicates make it smaller.",
    })}`;
}

function results(scene: Scene, request: StudyRequest) {
  const job = scene.jobs.use<{ study: Study; of: StudyRequest }>({
    name: "Running the study",
    inputs: [request],
    async run(engine, { signal, onProgress }, publish) {
      const study = await engine.study(request, {
        signal,
        onProgress(progress) {
          onProgress(progress);
          if (progress.partial) publish({ study: progress.partial, of: request });
        },
      });
      return { study, of: request };
    },
  });
  return whenReady(job, ({ study, of }) => {
    const values = Object.entries(of.parameters).map(([name, value]) => `${name} ${exact(value)}`);
    const partial = study.rows.length < of.sizes.length * of.methods.length;
    return html`${verdict(
      partial ? `Finished up to ${study.rows.at(-1)?.size} units.` : unitsInWords(study),
      `${lawName(scene, of.model)} with ${values.join(", ")}; ${of.replicates} samples of each size.`,
    )}
    ${study.unitsToShowTurn.length > 0 ? chart(turnShownPlot, study) : nothing} ${studyTable(scene, study)}
    ${notices(study.warnings)}`;
  });
}

export function studyCard(scene: Scene, law: ChosenLaw) {
  const { jobs, state, change } = scene;
  const inputs = new Inputs(scene);
  const request: StudyRequest = {
    ...known(law),
    sizes: sizesOf(scene, inputs),
    replicates: inputs.number("replicates", "Samples of each size", 100, wholeUpTo(1, 10_000)),
    censoring: censoringOf(inputs),
    methods: methodsOf(scene, law, inputs),
    level: state.level,
    seed: state.seed,
  };
  const run = () => {
    started.set(jobs, request);
    change({});
  };
  const running = started.get(jobs);
  return card(
    {
      title: "How many units must I test to see the turn?",
      explains:
        "A simulation study: draws many samples from this law, analyses each, and scores the answers against the truth.",
      wide: true,
    },
    html`<div class="form">${inputs.fields}</div>
      <div class="run">${inputs.unlessFaulty(() => html`<button class="go" @click=${run}>Run the study</button>`)}</div>
      ${running ? results(scene, running) : nothing}`,
  );
}
