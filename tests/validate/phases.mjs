// How often the phases, the curve and the early B lives of the law-free models are right. Prints the tables of
// docs/validation.md. Usage: node tests/validate/phases.mjs [--replicates=N]. It fails if a promise is broken.
import { parseArgs } from "node:util";
import { createEngine } from "hazardscope";
import { median } from "../bench/measure.mjs";
import { bLifeTrials, endTrials, lifeTableTrial } from "./phases-trial.mjs";
import { randomHazard } from "./phases-truths.mjs";
import { percent, promise, row, table } from "./report.mjs";
import { prepared, RECORDS, share } from "./shapes-trial.mjs";
import { MONOTONE, ONE_TURN, TWO_TURNS } from "./shapes-truths.mjs";

const { values } = parseArgs({ options: { replicates: { type: "string", default: "20" } } });
const replicates = Number(values.replicates);
const engine = await createEngine();

const NAMED = Object.entries({ ...MONOTONE, ...ONE_TURN, ...TWO_TURNS });
/** No constant of the models was chosen on these. */
const RANDOM = Array.from({ length: 60 }, (_, i) => [`random ${i}`, randomHazard(9000 + i)]);

async function ends(title, truths, design, record = "exact") {
  const each = [];
  for (const [name, truth] of truths) {
    each.push([name, await endTrials(engine, prepared(truth), { ...design, record: RECORDS[record] })]);
  }
  const all = each.flatMap(([, judgements]) => judgements);
  const [worstName, worst] = each.sort(([, a], [, b]) => share(a, "covered") - share(b, "covered"))[0];
  const width = `${(100 * median(all.flatMap((judgement) => judgement.width))).toFixed(1)}%`;
  const shares = ["realClaimed", "falseClaimed", "covered", "realCovered"].map((kind) => percent(all, kind));
  const worstCell = truths === NAMED ? `${percent(worst, "covered")} (${worstName})` : "";
  row([title, record, design.units, ...shares, worstCell, width]);
  const where = `${title}, ${design.units} units, ${record}`;
  promise(share(all, "realCovered") >= 0.9, `ends covered in 90% of samples: ${where}`);
  promise(share(all, "falseClaimed") <= 0.03, `false ends in at most 3% of samples: ${where}`);
  if (design.units === 500) promise(share(all, "realClaimed") >= 0.8, `real ends claimed in 80% of samples: ${where}`);
}

const SHARES = ["Real end claimed", "False end claimed", "Covered", "Real ends covered", "Worst hazard", "Width"];
table("The ends of the phases", ["Hazards", "Records", "Units", ...SHARES]);
for (const units of [100, 500, 3000, 50_000]) await ends("named", NAMED, { units, replicates });
for (const units of [100, 500, 3000, 50_000]) {
  await ends("random", RANDOM, { units, replicates: Math.ceil(replicates / 5) });
}
for (const record of ["whole periods", "inspections", "late entry"]) {
  await ends("named", NAMED, { units: 3000, replicates: Math.ceil(replicates / 2) }, record);
}

table("The B1 life of 200 Weibull units: covered (median estimate over the truth)", ["Shape", "flexible", "piecewise"]);
for (const shape of [0.3, 0.5, 1, 3]) {
  const cells = [];
  for (const model of ["flexible", "piecewise"]) {
    const all = await bLifeTrials(engine, { model, shape, fraction: 0.01, units: 200, replicates: 10 * replicates });
    cells.push(`${percent(all, "covered")} (×${median(all.map(({ ratio }) => ratio)).toFixed(1)})`);
    if (shape === 0.5) promise(share(all, "covered") >= 0.85, `the B1 life covered in 85% of samples by ${model}`);
  }
  row([shape, ...cells]);
}

table("A life table, from age 1", ["Births", "Greatest error", "Median error", "Rows inside the band"]);
for (const births of [1e6, 1e7, 1e8]) {
  const rows = await lifeTableTrial(engine, births, 1);
  const errors = rows.map(({ error }) => 100 * error);
  row([births, `${Math.max(...errors).toFixed(0)}%`, `${median(errors).toFixed(1)}%`, percent(rows, "covered")]);
  promise(Math.max(...errors) <= 40, `a life table of ${births} within 40%`);
}
engine.close();
