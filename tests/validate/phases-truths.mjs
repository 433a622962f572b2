// Hazards drawn at random, and a national life table.
import { uniformsFrom } from "./shapes-trial.mjs";

const { exp, log } = Math;

/** A floor, with or without each of early failures, wear-out, a step and a hump. It may turn more than twice. */
export function randomHazard(seed) {
  const uniform = uniformsFrom(seed);
  const between = (least, most) => least * (most / least) ** uniform();
  const [early, wear, other] = [uniform(), uniform(), uniform()];
  const [height, decay, power] = [between(2, 20), between(0.01, 0.15), between(0.3, 0.8)];
  const [worn, steepness] = [between(3, 30), between(1.5, 10)];
  const [at, spread, size] = [between(0.15, 0.7), between(0.04, 0.15), between(1.5, 6)];
  const shape = (t) =>
    1 +
    (early < 0.3 ? height * exp(-t / decay) : early < 0.55 ? (t / decay) ** (power - 1) : 0) +
    (wear < 0.55 ? worn * t ** steepness : 0) +
    (other < 0.2 ? size * exp(-(((t - at) / spread) ** 2) / 2) : other < 0.4 && t > at === other < 0.3 ? size : 0);
  let mean = 0;
  for (let t = 0.0005; t < 1; t += 0.001) mean += shape(t) / 1000;
  const scale = between(0.5, 2.5) / mean;
  return { hazard: (t) => scale * shape(t), end: 1 };
}

/** The odds of dying within a year, by Heligman and Pollard's (1980) formula, with a rich country's values. */
const oddsOfDeath = (age) =>
  0.0005 ** ((age + 0.02) ** 0.1) + 0.0007 * exp(-9 * log(age / 22) ** 2) + 0.00004 * 1.1 ** age;

/** The deaths of a cohort in each year of age to 100, with binomial noise by the normal law, and each row's rate. */
export function lifeTable(births, seed) {
  const uniform = uniformsFrom(seed);
  const data = { lower: [], upper: [], count: [] };
  const rates = [];
  const add = (...row) => {
    for (const [k, column] of Object.values(data).entries()) column.push(row[k]);
  };
  let alive = births;
  for (let age = 0; age < 100; age++) {
    const chance = 1 / (1 + 1 / oddsOfDeath(age));
    const normal = Math.sqrt(-2 * log(uniform())) * Math.cos(2 * Math.PI * uniform());
    const deaths = Math.round(alive * chance + normal * Math.sqrt(alive * chance * (1 - chance)));
    add(age, age + 1, deaths);
    rates.push(-log(1 - deaths / alive));
    alive -= deaths;
  }
  add(100, Infinity, alive);
  return { data, rates };
}
