import { readFileSync } from "node:fs";
import { createEngine, readData } from "hazardscope";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { figure } from "../../web/words/numbers";
import { answerIn, until } from "./each-browser.js";
import { serveSite } from "./harness.js";
import { hasWebKit, launchWebKit } from "./webkit.js";

const sample = (name) => readFileSync(new URL(`../data/sessions/${name}`, import.meta.url), "utf8");

/** The share of the first chart's pixels that have ink. */
function inked() {
  const chart = document.querySelector("hazard-scope").shadowRoot.querySelector("hazard-scope-chart");
  const canvas = (chart.shadowRoot ?? chart).querySelector("canvas");
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return data.filter((value, place) => place % 4 === 3 && value > 0).length / (data.length / 4);
}

describe.runIf(hasWebKit)("in WebKit", () => {
  let site;
  let page;
  beforeAll(async () => {
    [site, page] = await Promise.all([serveSite(), launchWebKit()]);
  });
  afterAll(async () => {
    await page?.close();
    site?.close();
  });

  test("a version-1 link in a sandboxed frame gives the numbers that Node gives, and draws its chart", async () => {
    const { source } = JSON.parse(sample("analysis-v1.json"));
    const engine = await createEngine({ workers: 1 });
    const { data } = await readData(source.text, source.options);
    const posterior = await engine.sample({ data, model: "exp-weibull", seed: 7, priors: { shape: "gamma(8, 2)" } });
    engine.close();
    const { median, lower, upper } = posterior.turningPoints.minimum;

    const address = `${site.url}#${sample("link-v1.txt").trim()}&panels=answer+hazard`;
    await page.goto(
      site.add("host.html", `<iframe sandbox="allow-scripts" width="700" height="600" src="${address}"></iframe>`),
    );
    await page.enterFrame(0);
    expect(await answerIn(page)).toContain(
      `${figure(median)} Stunden × 10³ (95%: ${figure(lower)} to ${figure(upper)})`,
    );
    await until(async () => (await page.evaluate(inked)) > 0.01);
    expect(await page.evaluate(() => document.body.textContent)).not.toContain("too old");
  });

  test("after more changes than WebKit allows updates of the history, the address holds the last", async () => {
    await page.goto(`${site.url}#panels=model&model=exponential&draws=10`);
    await until(() =>
      page.evaluate(() => Boolean(document.querySelector("hazard-scope").shadowRoot.querySelector("select"))),
    );
    await page.evaluate(async () => {
      const scope = document.querySelector("hazard-scope");
      for (let change = 1; change <= 150; change++) {
        scope.state = { unit: `u${change}` };
        await scope.updateComplete;
        await new Promise((resolve) => setTimeout(resolve));
      }
    });
    await expect.poll(() => page.evaluate(() => location.hash), { timeout: 60_000 }).toContain("unit=u150");
  });
});
