import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, vi } from "vitest";
import { findChromium, findHeadlessShell } from "../../scripts/run.mjs";

export const DIST = fileURLToPath(new URL("../../dist/", import.meta.url));
/** The site must work from any sub-folder of a host. */
const FOLDER = "/course/week-3/";
/** Generous, because a loaded machine must not fail a test. */
const PATIENCE = 120_000;
const TYPES = { ".html": "text/html; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".css": "text/css" };

export function launchChromium() {
  const executablePath = findHeadlessShell() ?? findChromium();
  if (!executablePath) throw new Error("Chromium is not on PATH");
  return chromium.launch({ executablePath });
}

/** Serves dist/ on localhost. `add(name, body, headers)` puts one more file beside it and gives its address. */
export async function serveSite() {
  const added = new Map();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    if (pathname === "/favicon.ico") return response.writeHead(204).end();
    const name = pathname.slice(FOLDER.length) || "index.html";
    const { body = await readFile(join(DIST, name)).catch(() => undefined), headers } = added.get(name) ?? {};
    if (!pathname.startsWith(FOLDER) || body === undefined) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "text/plain", ...headers }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${server.address().port}${FOLDER}`;
  return {
    url,
    add(name, body, headers = {}) {
      added.set(name, { body, headers });
      return url + name;
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/** Opens a page with fresh storage. `page.problems` collects console errors, exceptions and foreign requests. */
async function openPage(browser, address, { before, ...contextOptions } = {}) {
  const context = await browser.newContext({ viewport: { width: 1360, height: 900 }, ...contextOptions });
  context.setDefaultTimeout(PATIENCE);
  if (before) await context.addInitScript(before);
  const page = await context.newPage();
  page.problems = [];
  page.on("console", (message) => message.type() === "error" && page.problems.push(message.text()));
  page.on("pageerror", (error) => page.problems.push(error.stack ?? error.message));
  page.on("request", (request) => {
    const { protocol, hostname } = new URL(request.url());
    if (/^(http|ws)/.test(protocol) && hostname !== "127.0.0.1") page.problems.push(`foreign: ${request.url()}`);
  });
  await page.goto(address);
  return page;
}

/**
 * One browser and one server for a test file. `open` takes an address relative to the site, `host` the body of a page
 * that loads the script. A test fails if its pages had `problems`; one that expects some empties that list.
 */
export function useSite() {
  vi.setConfig({ testTimeout: 2 * PATIENCE, hookTimeout: PATIENCE });
  const pages = [];
  const site = {
    async open(address = "", options = {}) {
      const page = await openPage(site.browser, new URL(address, site.server.url).href, options);
      pages.push(page);
      return page;
    },
    host(body, { headers, ...options } = {}) {
      const head = '<meta charset="utf-8"><title>Course</title><script src="hazardscope.js"></script>';
      return site.open(
        site.server.add("host.html", `<!doctype html><html lang="en">${head}<body>${body}`, headers),
        options,
      );
    },
  };
  beforeAll(async () => {
    [site.browser, site.server] = await Promise.all([launchChromium(), serveSite()]);
  });
  afterEach(async () => {
    const opened = pages.splice(0);
    const problems = opened.flatMap((page) => page.problems);
    await Promise.all(opened.map((page) => page.context().close()));
    expect(problems).toEqual([]);
  });
  afterAll(async () => {
    await site.browser?.close();
    site.server?.close();
  });
  return site;
}

/** For `before`. While `window.hold` is set, it is given a function to deliver each Worker's result, and the job's name. */
export function holdableResults() {
  const { addEventListener: listen, postMessage: post } = Worker.prototype;
  Worker.prototype.postMessage = function (message) {
    this.operation = message.operation;
    post.call(this, message);
  };
  Worker.prototype.addEventListener = function (type, hear) {
    listen.call(this, type, (event) =>
      window.hold && event.data?.result ? window.hold(() => hear(event), this.operation) : hear(event),
    );
  };
}

/** From now on, no timer of this many milliseconds or more runs out, as if all else were quicker than that. */
export const stallTimers = (page, least) =>
  page.evaluate((from) => {
    const wait = setTimeout;
    window.setTimeout = (task, delay) => wait(task, delay >= from ? 1e6 : delay);
  }, least);

/** Waits for an answer that is not dimmed and matches `pattern`, and gives its text. Takes a page, frame or locator. */
export async function answer(scope, pattern = /rate/) {
  const status = scope
    .locator('.answer-body:not(.stale) [role="status"][aria-busy="false"]')
    .filter({ hasText: pattern });
  return (await status.innerText()).replace(/\s+/g, " ");
}

/** Waits until an answer is shown and nothing is being computed. */
export async function settled(scope) {
  await scope.locator(".scope:has(.card):not(:has(.pill.running, .stale, .waiting))").first().waitFor();
}

/** Waits until the chart whose label matches has ink on it, and gives the share of its pixels that do. */
export async function drawnChart(scope, name) {
  const canvas = scope.getByRole("img", { name }).first();
  const inked = () =>
    canvas.evaluate((element) => {
      const { data } = element.getContext("2d").getImageData(0, 0, element.width, element.height);
      return data.filter((value, place) => place % 4 === 3 && value > 0).length / (data.length / 4);
    });
  await expect.poll(inked, { timeout: PATIENCE }).toBeGreaterThan(0.01);
  return inked();
}

/** What axe-core finds against WCAG 2.2 AA and its own best practices, in the page or in one part of it. */
export async function accessibilityViolations(page, part = page.locator("html")) {
  if (!(await page.evaluate(() => "axe" in window))) {
    await page.evaluate(await readFile(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  }
  // Describing every node that passes would take longer than the check.
  const options = { resultTypes: ["violations"], rules: { "target-size": { enabled: true } } };
  const violations = await part.evaluate(
    async (root, given) => (await window.axe.run(root, given)).violations,
    options,
  );
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
}
