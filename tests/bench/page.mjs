// Times the page in Chromium with no debugger attached, since one slows WebAssembly fourfold: the page reports on itself.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { findChromium, isMain, root } from "../../scripts/run.mjs";
import { figure, median, scratch, table } from "./measure.mjs";
import { builtRelease, RELEASE } from "./release.mjs";
import { trial } from "./studies.mjs";

/** Runs inside the page. `rows` are a trial's times, as text. */
async function probe(rows) {
  const tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: "longtask", buffered: true });
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  // A timer alone could fire after the frame that shows the last chart, and the frame after that would then be timed.
  const waking = new Set();
  const until = async (condition) => {
    while (!condition()) await Promise.race([pause(2), new Promise((resolve) => waking.add(resolve))]);
  };
  const element = () => document.querySelector("hazard-scope");
  const all = (selector) => [...(element()?.shadowRoot?.querySelectorAll(selector) ?? [])];
  const answered = () => all('.answer-body:not(.stale) [role="status"][aria-busy="false"]').length > 0;
  const charts = () => all("hazard-scope-chart");
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

  // Chart.js clears a canvas as it begins to draw, so this tells which plot each canvas shows.
  const drawnPlots = new WeakMap();
  const { clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...area) {
    drawnPlots.set(this.canvas, this.canvas.getRootNode().host?.plot);
    clearRect.apply(this, area);
    for (const wake of waking) wake();
    waking.clear();
  };
  const drawn = () => charts().map((chart) => drawnPlots.get(chart.canvas));
  const redrawn = (before) => answered() && drawn().every((plot, i) => plot && plot !== before[i]);

  const timeOf = (condition) =>
    until(condition)
      .then(painted)
      .then(() => performance.now());
  const hasHeadline = () => all(".verdict:not(.waiting)").length > 0;
  const [load, loadWhole] = await Promise.all([timeOf(hasHeadline), timeOf(answered)]);
  const loadCharts = await timeOf(() => redrawn([]));
  await pause(2500);
  const loadTasks = tasks.splice(0);

  /** The median of five edits, each timed until the answer and all its charts are painted. */
  const timeEdits = async (edit) => {
    const times = [];
    for (let value = 1; value <= 5; value++) {
      const [before, start] = [drawn(), performance.now()];
      edit(value);
      times.push((await timeOf(() => redrawn(before))) - start);
      await pause(1500);
    }
    return times.sort((a, b) => a - b)[2];
  };
  const edit = await timeEdits((value) => {
    element().data = [...element().data.time, value].join("\n");
  });
  const timeTyping = async () => {
    const box = all("hazard-scope-data")[0].shadowRoot.querySelector("textarea");
    box.focus();
    box.setSelectionRange(box.value.length, box.value.length);
    await pause(500);
    const time = await timeEdits((value) => document.execCommand("insertText", false, `\n${value}`));
    box.blur();
    return time;
  };
  const typed = await timeTyping();

  element().data = rows.join("\n");
  await pause(4000);
  const editTrial = await timeEdits((value) => {
    element().data = [...rows, 100 * value].join("\n");
  });

  const typedTrial = await timeTyping();

  const start = performance.now();
  element().state = { example: "aarset", source: null, model: "all" };
  await new Promise((resolve) => element().addEventListener("result", resolve, { once: true }));
  const longest = (entries) => Math.max(0, ...entries.map(({ duration }) => duration));
  const figures = {
    load,
    loadWhole,
    loadCharts,
    edit,
    typed,
    editTrial,
    typedTrial,
    all: performance.now() - start,
    loadTask: longest(loadTasks),
    task: longest(tasks),
  };
  await fetch("figures", { method: "POST", body: JSON.stringify(figures) });
}

const builtIn = (folder) => (name) => readFileSync(join(folder, "dist", name));

async function visit(chromium, built) {
  const { time, status } = trial(1, 700);
  const rows = JSON.stringify(Array.from(time, (t, i) => t.toFixed(1) + (status[i] ? "" : "+")));
  const page = String(built("index.html")).replace("<head>", () => `<head><script>(${probe})(${rows})</script>`);
  const server = createServer(async (request, response) => {
    if (request.method === "POST") server.emit("figures", JSON.parse(Buffer.concat(await request.toArray())));
    const isScript = request.url.endsWith("hazardscope.js");
    response.writeHead(200, { "content-type": `text/${isScript ? "javascript" : "html"}; charset=utf-8` });
    response.end(isScript ? built("hazardscope.js") : page);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const profile = mkdtempSync(join(scratch, "profile-"));
  const flags =
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --window-size=1360,1100".split(
      " ",
    );
  if (process.getuid?.() === 0) flags.push("--no-sandbox");
  // The first page waits, so that the browser's own start is not counted as the calculator's.
  const address = `http://127.0.0.1:${server.address().port}/`;
  const browser = spawn(
    chromium,
    [...flags, `--user-data-dir=${profile}`, `data:text/html,<meta http-equiv="refresh" content="3;${address}">`],
    { stdio: ["ignore", "ignore", "pipe"] },
  );
  // The pipe closes only when the browser's helpers have ended too, and so let go of the profile.
  browser.stderr.resume();
  try {
    return (await once(server, "figures", { signal: AbortSignal.timeout(120_000) }))[0];
  } finally {
    browser.kill();
    await once(browser, "close");
    server.closeAllConnections();
    server.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  }
}

export async function page(count = 5) {
  const builds = [root, builtRelease()].map(builtIn);
  const row = table("In Chromium", "Measured", RELEASE);
  const gzipped = (built) => gzipSync(built("index.html")).length + gzipSync(built("hazardscope.js")).length;
  row("Size, gzipped", ...builds.map((built) => `${figure(gzipped(built) / 1000)} KB`));
  const chromium = findChromium();
  if (!chromium) return row("Times", "Chromium: not installed", "");
  const visits = [[], []];
  for (let turn = 0; turn < count; turn++) {
    for (const [i, built] of builds.entries()) visits[i].push(await visit(chromium, built));
  }
  const labels = {
    load: "Page load to first answer",
    loadWhole: "Page load to the law's answer too",
    loadCharts: "Page load to its charts",
    edit: "New data to the redrawn answer and charts",
    typed: "A typed row to the same",
    editTrial: "700 rows, all replaced, to the same",
    typedTrial: "700 rows and a typed one, to the same",
    all: '"All models" on the Aarset data',
    loadTask: "Longest main-thread task while loading",
    task: "Longest main-thread task afterwards",
  };
  for (const [key, label] of Object.entries(labels)) {
    const middles = visits.map((each) => median(each.map((figures) => figures[key])));
    row(label, ...middles.map((middle) => (middle === 0 ? "under 50 ms" : `${figure(middle)} ms`)));
  }
}

if (isMain(import.meta.url)) await page(Number(process.argv[2] ?? 5));
