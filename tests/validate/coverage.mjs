// How often each kind of 95% interval holds the true turning point. Usage: node tests/validate/coverage.mjs [replicates]
import { createEngine } from "hazardscope";

const replicates = Number(process.argv[2] ?? 200);
const SIZES = [30, 100, 300];
const TRUTHS = {
  "bathtub (2, 0.3)": { shape: 2, power: 0.3, scale: 1 },
  "shallow bathtub (1.4, 0.55)": { shape: 1.4, power: 0.55, scale: 1 },
  "unimodal (0.5, 8)": { shape: 0.5, power: 8, scale: 1 },
};
const percent = (share) => (share ? `${Math.round(100 * share.estimate)}%` : "–");

const engine = await createEngine();
const METHODS = ["wald", "profile", "bootstrap", "bayes"];
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
row("Truth (shape, power)", "Rows", "Wald", "Profile", "Bootstrap", "Bayes", "No maximum", "No turn", "Open profile");
console.log(`|${"---|".repeat(9)}`);
for (const [name, parameters] of Object.entries(TRUTHS)) {
  const { rows } = await engine.study({
    model: "exp-weibull",
    parameters,
    sizes: SIZES,
    replicates,
    methods: METHODS,
    bootstrapReplicates: 100,
  });
  for (const size of SIZES) {
    const results = METHODS.map((method) => rows.find((each) => each.size === size && each.method === method));
    const turns = results.map(({ turningPoints }) => Object.values(turningPoints)[0]);
    const shares = [...turns.map(({ coverage }) => coverage), results[0].noMaximum, results[0].noTurn, turns[1].open];
    row(name, size, ...shares.map(percent));
  }
}
engine.close();
