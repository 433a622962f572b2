// The names that programs and course pages rely on. Run this file to add new ones to tests/data/public-names.json.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as api from "hazardscope";

const file = (path) => fileURLToPath(new URL(path, import.meta.url));
const RECORD = file("../data/public-names.json");

export const recordedNames = () => JSON.parse(readFileSync(RECORD, "utf8"));

/** The path of every field that holds a value. */
function paths(value, path) {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return [path];
  if (Array.isArray(value)) return [`${path}[]`, ...value.flatMap((item) => paths(item, `${path}[]`))];
  // Which notices and rare shapes turn up is no part of the interface.
  const isOpen = (key) =>
    ["warnings", "doubts", "shapeProbabilities", "failures", "request"].includes(key) && !/predict/.test(path);
  return Object.entries(value).flatMap(([key, item]) =>
    isOpen(key) ? [`${path}.${key}`] : paths(item, `${path}.${key}`),
  );
}

/** One call of each method with all of its arguments, so that an argument that is dropped gets a warning. */
async function callEverything(engine) {
  const example = (name) => api.readData(readFileSync(file(`../data/published/${name}.csv`)));
  const [read, { data: aarset }] = await Promise.all([example("head-neck"), example("aarset")]);
  const data = { ...read.data, covariates: { dose: read.data.time.map((_, i) => i % 2) } };
  const mode = data.status.map((failed, i) => (failed ? ["early", "late"][Number(data.time[i] > 150)] : ""));
  const law = { model: "exp-weibull", parameters: { shape: 2, power: 0.3, scale: 1 } };
  const common = { data, covariates: ["dose"], at: { dose: 0 }, level: 0.9, times: [50, 500], seed: 2 };
  const analysis = { ...common, model: "loglogistic", fixed: {}, overlay: [{ dose: 1 }] };
  const sampling = { priors: { shape: "gamma(9, 5)" }, sampler: "auto", chains: 2, warmup: 200, draws: 400, thin: 1 };
  const from = await engine.sample({ ...analysis, ...sampling });
  const bootstrap = { replicates: 40, resample: "cases", method: "bca" };
  const policies = {
    burnIn: { goal: "cost", mission: 0.2, failureCost: 100, costPerTime: 1, scrapCost: 1, maxTime: 1 },
    replacement: { plannedCost: 1, failureCost: 9 },
    warranty: { period: 1, units: 9, costPerClaim: 2, remedy: "repair" },
  };
  const results = {
    readData: read,
    sample: Promise.all([
      from,
      engine.sample({ data, model: "flexible", level: 0.9, times: [50, 500], draws: 200, seed: 2 }),
      engine.sample({ data: aarset, model: "piecewise", times: [50], draws: 200 }),
    ]),
    groups: Promise.all(
      ["likelihood", "bayes"].map((method) =>
        engine.groups({ data, model: "weibull", by: "dose", method, horizon: 300 }),
      ),
    ),
    modes: Promise.all(
      ["likelihood", "bayes"].map((method) =>
        engine.modes({ data: { ...data, mode }, model: "weibull", models: { late: "weibull" }, method }),
      ),
    ),
    analyse: engine.analyse({ data, model: "weibull", by: "dose", unit: "days", about: "parts", horizon: 300 }),
    models: engine.models(),
    describe: engine.describe({ ...law, times: [1], probabilities: [0.5] }),
    empirical: engine.empirical({ data, level: 0.9, horizon: 300, maxSteps: 20 }),
    fit: Promise.all([
      engine.fit({
        ...analysis,
        interval: "profile",
        quantities: [
          { kind: "quantile", probability: 0.1 },
          { kind: "survival", time: 9 },
        ],
      }),
      engine.fit({ ...analysis, interval: "bootstrap", bootstrap }),
      engine.fit({ data: aarset, model: "exp-weibull" }),
      engine.fit({ ...common, model: "weibull", cure: true, threshold: false, effect: "hazard" }),
      engine.fit({ ...common, model: "weibull", transforms: { dose: "arrhenius" } }),
    ]),
    check: engine.check({ data, model: "weibull", fixed: {}, covariates: [], replicates: 9, seed: 2 }),
    diagnose: engine.diagnose({ from, marginals: "kernel" }),
    compare: Promise.all([
      engine.compare({ data, method: "likelihood", models: ["lognormal", "gompertz"], covariates: [] }),
      engine.compare({ ...common, ...sampling, method: "bayes", models: ["loglogistic"] }),
    ]),
    predict: engine.predict({
      from,
      at: { dose: 1 },
      age: 9,
      units: 2,
      ranks: [1],
      horizon: 99,
      among: "new",
      jointTimes: [9, 99],
      times: [9],
      level: 0.9,
    }),
    decide: engine.decide({
      phases: { rate: 1, ages: [0, 2] },
      from: law,
      bLife: 0.1,
      reliability: 1,
      restrictedMean: 1,
      meanLife: { age: 0.1 },
      usefulLife: { withinPercent: 10 },
      ...policies,
    }),
    ageing: engine.ageing({ from: law }),
    orders: engine.orders({ from, groups: [{ dose: 0 }, { dose: 1 }] }),
    simulate: engine.simulate({ ...law, n: 5, censoring: { time: 1 }, seed: 2 }),
    study: engine.study({
      ...law,
      sizes: [200],
      replicates: 4,
      methods: ["wald"],
      censoring: { fraction: 0.1 },
      fixed: {},
      bootstrapReplicates: 50,
      level: 0.9,
      seed: 2,
    }),
  };
  return Object.fromEntries(
    await Promise.all(Object.entries(results).map(async ([name, result]) => [name, await result])),
  );
}

export async function currentNames() {
  const engine = await api.createEngine({ workers: 2 });
  const results = await callEverything(engine);
  engine.close();
  const names = {
    exports: Object.keys(api),
    methods: Object.keys(engine),
    parameters: results.models.flatMap(({ id, parameters }) => parameters.map(({ name }) => `${id}.${name}`)),
    fields: Object.entries(results).flatMap(([name, result]) => [result].flat().flatMap((one) => paths(one, name))),
    flags: execFileSync(process.execPath, [file("../../lib/command.js"), "--help"], { encoding: "utf8" }).match(
      /--[a-z-]+/g,
    ),
  };
  const warnings = Object.values(results)
    .flat()
    .flatMap((result) => result.warnings ?? []);
  return { names, unknownArguments: warnings.filter(({ code }) => code === "unknown-field") };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const record = existsSync(RECORD) ? recordedNames() : {};
  for (const [kind, names] of Object.entries((await currentNames()).names)) {
    record[kind] = [...new Set([...(record[kind] ?? []), ...names])].sort();
  }
  writeFileSync(RECORD, `${JSON.stringify(record, null, 1)}\n`);
}
