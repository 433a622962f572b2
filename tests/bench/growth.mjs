// How time and memory grow. Each case runs in a process of its own, so that its peak memory is its own.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createEngine } from "hazardscope";
import { isMain, outputOf } from "../../scripts/run.mjs";
import { lifetimes } from "../api/random.js";
import { figure, medianSeconds, ms, table, timed } from "./measure.mjs";

const MB = 2 ** 20;
const sized = (seed, rows) => lifetimes(seed, rows, { shape: 2, power: 0.4 }, 3);

/** On Linux, `maxRSS` starts from the size of the parent process. */
function peakKilobytes() {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]);
}

const CASES = {
  async rows(engine, method, model, rows) {
    // The page and the command ask for profile intervals.
    const options = method === "fit" ? { interval: "profile" } : {};
    const data = sized(1, Number(rows));
    const runs = await timed(
      method === "sample" && rows > 1e4 ? 1 : 3,
      async () => void (await engine[method]({ data, model, ...options })),
    );
    return { seconds: medianSeconds(runs), peak: (peakKilobytes() * 1024) / MB };
  },
  async repeat(engine) {
    const resident = [];
    for (let done = 1; done <= 1000; done++) {
      const request = { data: sized(done, 60), model: "exp-weibull" };
      await Promise.all([engine.fit(request), engine.sample(request), engine.empirical({ data: request.data })]);
      if (done % 250 > 0) continue;
      globalThis.gc();
      resident.push(process.memoryUsage.rss() / MB);
    }
    return resident;
  },
};

const inOwnProcess = (...args) =>
  JSON.parse(outputOf(process.execPath, ["--expose-gc", fileURLToPath(import.meta.url), ...args.map(String)]));

export function growth() {
  const sizes = [1e3, 1e4, 1e5, 1e6];
  const row = table(
    "Time and the process's peak memory",
    ...sizes.map((rows) => `${rows.toLocaleString("en-US")} rows`),
  );
  for (const [method, model] of [
    ["fit", "weibull"],
    ["fit", "exp-weibull"],
    ["sample", "exp-weibull"],
  ]) {
    const cells = sizes.map((rows) => inOwnProcess("rows", method, model, rows));
    row(
      `\`${method}\`${method === "fit" ? " with profile intervals" : ""}, ${model}`,
      ...cells.map(({ seconds, peak }) => `${ms(seconds)}, ${figure(peak)} MB`),
    );
  }
  table(
    "Analyses in a row",
    "250",
    "500",
    "750",
    "1,000",
  )("Resident memory", ...inOwnProcess("repeat").map((size) => `${figure(size)} MB`));
}

if (isMain(import.meta.url)) {
  const [name, ...args] = process.argv.slice(2);
  console.log(JSON.stringify(await CASES[name](await createEngine({ workers: 1 }), ...args)));
}
