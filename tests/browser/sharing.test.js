import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { answer, serveSite, settled, useSite } from "./harness.js";
import { dataBox, linkOf, press } from "./visitor.js";

const site = useSite();
const TIMES = "0.1, 0.2, 0.6, 1, 2, 5, 9, 14, 22, 31, 40, 47, 53, 58, 61, 64, 66, 68+, 69, 70+";

async function saved(page, button) {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: button }).click();
  return readFile(await (await download).path());
}

async function copied(page, name) {
  await page.getByRole("button", { name: `Copy ${name.toLowerCase()}` }).click();
  await page.getByText("Copied.").waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}
const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };

test("the address and the Share link give a stranger the same numbers, and Back returns through own data", async () => {
  const page = await site.open("#example=aarset&seed=5&priors=shape=gamma(8, 2)", CLIPBOARD);
  const aarset = await answer(page, /hours/);
  await dataBox(page).fill(TIMES);
  await page.getByLabel("Unit", { exact: true }).fill("weeks");
  await page.getByText("2 still running").waitFor();
  await settled(page);
  const own = await answer(page, /weeks/);
  await press(page, "Share");
  const link = await copied(page, "Link");
  await page.waitForURL(link);
  expect(await answer(await site.open(link))).toBe(own);
  await page.keyboard.press("Escape");
  await page.getByLabel("Model", { exact: true }).selectOption("weibull");
  await page.waitForURL((address) => address.href !== link);
  await page.goBack();
  expect(await answer(page, /lowest/)).toBe(own);
  await page.goBack();
  expect(await answer(page, /hours/)).toBe(aarset);
});

test("someone's link does not cost the visitor their own data, even after a reload", async () => {
  const page = await site.open("#model=exponential");
  await dataBox(page).fill(TIMES);
  await page.waitForURL(/z=/);
  await page.goto(site.server.url + linkOf({ fields: { model: "weibull" }, source: { text: "1, 2, 3" } }));
  await page.getByText("3 failed").waitFor();
  await page.reload();
  await page.getByText("3 failed").waitFor();
  await press(page, "Undo");
  await expect.poll(() => dataBox(page).inputValue()).toBe(TIMES);
});

test("a damaged link gets a message and no answer, and the page recovers", async () => {
  const page = await site.open(linkOf({ fields: { example: "aarset" } }).slice(0, -5));
  await page.getByRole("alert").filter({ hasText: "This link is damaged" }).waitFor();
  expect(await page.getByRole("status").textContent()).toContain("No answer yet");
  await page.getByLabel("Example").selectOption("appliances");
  await answer(page, /bathtub/);
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a link cannot make the page fetch, and its long run waits for consent", async () => {
  const wanted = `${site.server.url}wanted.csv`;
  const page = await site.open();
  await answer(page);
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  const fields = { src: wanted, example: "aarset", chains: "16", draws: "100000", thin: "100" };
  await page.goto(`${site.server.url}${linkOf({ fields })}&src=${wanted}`);
  await page.getByRole("alert").filter({ hasText: "It has not been started" }).waitFor();
  expect(await page.getByRole("progressbar", { name: "Sampling the posterior" }).count()).toBe(0);
  expect(await page.getByRole("status").textContent()).toContain("No answer yet");
  await press(page, "Start the run");
  await page.getByRole("progressbar", { name: "Sampling the posterior" }).waitFor();
  expect(requests.filter((address) => address.startsWith(wanted))).toEqual([]);
});

test("data too large for a link is saved as a file that opens again, and its address does not pass for an example", async () => {
  const page = await site.open("#example=aarset&model=exponential&draws=100&seed=9");
  const rows = Array.from({ length: 30_000 }, (_, k) => `${(k % 97) + 1}.125`);
  const input = (name, buffer) => ({ name, mimeType: "text/plain", buffer });
  await page.getByLabel("Open file").setInputFiles(input("large.csv", Buffer.from(rows.join("\n"))));
  await page.getByText("30,000 failed").waitFor();
  await press(page, "Share");
  await page.getByText("too large for a link").waitFor();
  const file = await saved(page, "Save JSON");

  await page.reload();
  await page.getByText("30,000 failed").waitFor();

  const other = await site.open("#model=exponential");
  await dataBox(other).fill(TIMES);
  await other.waitForURL(/z=/);
  await other.goto(page.url());
  await other.getByRole("alert").filter({ hasText: "does not hold its data" }).waitFor();
  await other.getByLabel("Open file").setInputFiles(input("cut.json", file.subarray(0, 500)));
  await other.getByText("damaged or incomplete").waitFor();
  await other.getByLabel("Open file").setInputFiles(input("analysis.json", file));
  await other.getByText("30,000 failed").waitFor();
  expect(await other.locator("hazard-scope").evaluate(({ state }) => [state.model, state.seed])).toEqual([
    "exponential",
    9,
  ]);
});

test("both of the Embed dialog's snippets show what was previewed, on another origin", async () => {
  const page = await site.open(linkOf({ fields: { unit: '"></script><b>h' }, source: { text: TIMES } }), CLIPBOARD);
  await press(page, "Embed");
  await page.getByRole("group", { name: "Show results" }).getByLabel("Hazard").uncheck();
  await page.getByRole("group", { name: "Lock controls" }).getByLabel("Model").check();
  await page.getByLabel("Where Hazardscope is hosted").fill(` ${site.server.url}index.html#example=aarset`);
  const previewed = await answer(page.getByRole("region", { name: "Preview" }));
  expect(previewed).toContain('"></script><b>h');
  const frame = await copied(page, "Snippet");
  await press(page, "Script and element");
  const script = await page.getByLabel("Snippet", { exact: true }).inputValue();

  const course = await serveSite();
  try {
    const host = await site.open(course.add("host.html", `<!doctype html><title>Course</title>${frame}${script}`));
    for (const scope of [host.frameLocator("iframe"), host]) {
      await scope.locator("hazard-scope").scrollIntoViewIfNeeded();
      expect(await answer(scope)).toBe(previewed);
      expect(await scope.getByLabel("Model", { exact: true }).isDisabled()).toBe(true);
      expect(await scope.locator("canvas").count()).toBe(0);
    }
  } finally {
    course.close();
  }
});

test("a chart can be copied in the Embed dialog's frame on another origin", async () => {
  const page = await site.open("#example=aarset&model=exponential&draws=100");
  await press(page, "Embed");
  const snippet = page.getByLabel("Snippet", { exact: true });
  await expect.poll(() => snippet.inputValue(), { timeout: 60_000 }).toContain("<iframe");
  const course = await serveSite();
  try {
    const host = await site.open(course.add("host.html", await snippet.inputValue()), CLIPBOARD);
    const frame = host.frameLocator("iframe");
    await settled(frame);
    await press(frame, "Enlarge, edit or save");
    await press(frame, "Copy");
    expect(await frame.getByText(/Copied\.|does not let/).innerText()).toBe("Copied.");
  } finally {
    course.close();
  }
});
