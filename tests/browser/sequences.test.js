// Random sequences of what a visitor does. SEQUENCES=40 in the environment runs more of them.
import fc from "fast-check";
import { expect, test } from "vitest";
import { useSite } from "./harness.js";
import { append, dataBox, field, finalAnswer, linkOf, openFile, storageOf, unpacked } from "./visitor.js";

const site = useSite();
const SEQUENCES = Number(process.env.SEQUENCES ?? 4);
const poll = (read, message) => expect.poll(read, { timeout: 60_000, message });

/** No two serial numbers give texts that share a row. Every third has a unit of its own. */
function tableOf(serial) {
  const rows = Array.from({ length: 9 }, (_, k) => `${(k + 1) * (serial + 7)}.${serial},${+(k % 3 > 0)}`);
  return [serial % 3 ? "time,status" : "days,status", ...rows].join("\n");
}

const swapButton = (page) => page.getByRole("button", { name: /^Swap/ });

async function visibleOn(page) {
  const said = await finalAnswer(page);
  const [text, unit, model] = await Promise.all(
    [dataBox(page), field(page, "Unit"), field(page, "Model")].map((each) => each.inputValue()),
  );
  const isSwapped = (await swapButton(page).getAttribute("aria-pressed")) === "true";
  const [about] = /parts|patients/.exec(await page.locator("summary", { hasText: "Options" }).textContent());
  return { said, settings: { text, unit, model, isSwapped, about } };
}

const freshAnswers = new Map();

/** What a browser that has never seen the page says of this data and these settings. */
async function freshAnswer(settings) {
  const { text, unit, model, isSwapped, about } = settings;
  const key = JSON.stringify(settings);
  if (!freshAnswers.has(key)) {
    const fields = { unit, about, ...(model && { model }) };
    const page = await site.open(linkOf({ fields, source: { text, options: isSwapped ? { swap: true } : {} } }));
    freshAnswers.set(key, await finalAnswer(page));
    await page.context().close();
  }
  return freshAnswers.get(key);
}

/** One visitor, with a record of the texts that are theirs and must not be lost. */
class Visitor {
  owned = new Set();
  serial = 0;
  tabs = [];

  async start() {
    this.page = await site.open();
    this.tabs.push(this.page);
  }

  async shows(text) {
    await poll(() => dataBox(this.page).inputValue()).toBe(text);
  }

  async bring(how) {
    const text = tableOf(++this.serial);
    await how(text);
    await this.shows(text);
    this.owned.add(text);
    await finalAnswer(this.page);
    expect(await field(this.page, "Unit").inputValue()).toBe(text.startsWith("days") ? "days" : "");
    expect(await swapButton(this.page).getAttribute("aria-pressed")).toBe("false");
  }

  async follow(fragment, then = () => finalAnswer(this.page)) {
    const stored = await storageOf(this.page);
    if (this.serial++ % 2) await this.page.goto("about:blank");
    await this.page.goto(site.server.url + fragment);
    await then();
    expect(await storageOf(this.page)).toEqual(stored);
  }
}

const ACTIONS = {
  paste: (visitor) => visitor.bring((text) => dataBox(visitor.page).fill(text)),
  open: (visitor) => visitor.bring((text) => openFile(visitor.page, `file ${visitor.serial}.csv`, text)),
  async edit(visitor) {
    const old = await dataBox(visitor.page).inputValue();
    const added = `${old.endsWith("\n") ? "" : "\n"}${++visitor.serial}.5,1`;
    await append(visitor.page, added);
    // An edit is the user's say over the version that it changes.
    visitor.owned.delete(old);
    visitor.owned.add(old + added);
  },
  swap: ({ page }) => swapButton(page).click(),
  unit: ({ page }) => field(page, "Unit").fill("laps"),
  model: (visitor) => field(visitor.page, "Model").selectOption(visitor.serial++ % 2 ? "weibull" : "exponential"),
  example: (visitor) => field(visitor.page, "Example").selectOption(visitor.serial++ % 2 ? "test-stopped" : "voltage"),
  async menu({ page }) {
    const oldest = page.locator('optgroup[label="Your data"] option').last();
    if (await oldest.count()) await field(page, "Example").selectOption(await oldest.getAttribute("value"));
  },
  link(visitor) {
    const text = tableOf(++visitor.serial);
    return visitor.follow(linkOf({ fields: { model: "weibull", unit: "moons" }, source: { text } }), () =>
      visitor.shows(text),
    );
  },
  async exercise(visitor) {
    const { page } = visitor;
    await visitor.follow("#simulate=law=exponential;scale=3&ask=median", async () => {
      await page.getByLabel("Your student number").fill("7");
      await page.keyboard.press("Enter");
      await page.waitForURL(/student=7/);
      expect(unpacked(page.url())).toBeUndefined();
    });
    await page.goto(site.server.url);
  },
  async reload({ page }) {
    const before = await visibleOn(page);
    await page.reload();
    expect(await visibleOn(page)).toEqual(before);
  },
  async tab(visitor) {
    if (visitor.tabs.length === 1) {
      visitor.tabs.push(await visitor.page.context().newPage());
      await visitor.tabs[1].goto(site.server.url);
    }
    visitor.page = visitor.tabs.find((tab) => tab !== visitor.page);
    await visitor.page.bringToFront();
  },
};

const sequence = fc.array(fc.constantFrom(...Object.keys(ACTIONS)), { minLength: 10, maxLength: 10 });

test.each(fc.sample(sequence, { seed: 20261225, numRuns: SEQUENCES }).map((actions) => [actions]))(
  "after each of %j the answer is that of a fresh visit, and nothing is lost or leaked",
  async (actions) => {
    const visitor = new Visitor();
    await visitor.start();
    for (const action of ["open", ...actions]) {
      await ACTIONS[action](visitor);
      const { page, owned } = visitor;
      const { said, settings } = await visibleOn(page);
      expect(said, action).toBe(await freshAnswer(settings));
      await poll(() => unpacked(page.url())?.source.text ?? settings.text, action).toBe(settings.text);
      const kept = async () => Object.values(await storageOf(page)).map((each) => JSON.parse(each).source.text);
      await poll(kept, action).toEqual(expect.arrayContaining([...owned]));
    }
  },
);
