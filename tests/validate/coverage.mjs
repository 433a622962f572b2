// How often each kind of 95% interval holds the true turning point. Usage: node tests/validate/coverage.mjs [replicates]
import { createEngine } from "hazardscope";

const replicates = Number(process.argv[2] ?? 200);
const TRUTHS = {
  "bathtub (2, 0.3)": { shape: 2, power: 0.3, scale: 1 },
  "shallow bathtub (1.4, 0.55)": { shape: 1.4, power: 0.55, scale: 1 },
  "unimodal (0.5, 8)": { shape: 0.5, power: 8, scale: 1 },
};
const percent = (share) => (share ? `${Math.round(100 * share.estimate)}%` : "–");

const engine = await createEngine();
console.log(
  `\n${replicates} replicates\n\n| Truth (shape, power) | Rows | Method | Coverage | Open | No maximum | No turn |\n|---|---|---|---|---|---|---|`,
);
for (const [name, parameters] of Object.entries(TRUTHS)) {
  const { rows } = await engine.study({
    model: "exp-weibull",
    parameters,
    sizes: [30, 100, 300],
    replicates,
    methods: ["wald", "profile", "bootstrap", "bayes"],
    bootstrapReplicates: 100,
  });
  for (const { size, method, turningPoints, noMaximum, noTurn } of rows) {
    const [{ coverage, open }] = Object.values(turningPoints);
    console.log(`| ${[name, size, method, ...[coverage, open, noMaximum, noTurn].map(percent)].join(" | ")} |`);
  }
}
engine.close();
