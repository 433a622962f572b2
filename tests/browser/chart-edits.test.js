import { expect, test } from "vitest";
import { cardOf, lineAfter, linkOf, painted, press, saved, shares, svgTexts, weibull } from "./figures-harness.js";
import { useSite } from "./harness.js";
import { download, field, openFile } from "./visitor.js";

const site = useSite();
const DAYS = `days\n${shares(30).map(weibull(2, 100)).map(Math.ceil).join("\n")}`;
const QUICK = { model: "weibull", draws: "100", interval: "wald" };
const exported = (page, name) => saved(page, page.getByRole("button", { name }));

/** The hazard chart's title, time axis and first series, as drawn. */
async function hazardOf(page) {
  await painted(page);
  return cardOf(page, "Hazard")
    .locator("hazard-scope-chart")
    .first()
    .evaluate((chart) => {
      const { min, max, options } = chart.scales.x;
      const series = chart.shadowRoot.querySelector(".key li").textContent.trim();
      return { title: chart.figure().title, axis: options.title.text, min, max, series };
    });
}

async function edit(page, entries) {
  await cardOf(page, "Hazard").getByRole("button", { name: "Enlarge, edit or save" }).click();
  for (const [label, value] of entries) {
    await field(page.getByRole("dialog"), label).fill(value);
    await page.keyboard.press("Tab");
  }
}

test("a chart's edits survive another scale and unit, a reload, a link and a file, and stay with their data set", async () => {
  const page = await site.open(`#${new URLSearchParams(QUICK)}`);
  await openFile(page, "first.csv", DAYS);
  await page.getByText("30 failed").waitFor();
  await painted(page);
  const title = "Figure 2; <img src=x>";
  await edit(page, [
    ["Title", title],
    ["Horizontal axis title", "Days on test"],
    ["Horizontal axis from", "0"],
    ["Horizontal axis to", "140"],
    ["Name of Bayes, 95% band", "<b>Pumps"],
  ]);
  await field(page, "Size for").selectOption("Slide");
  await page.keyboard.press("Escape");
  const typed = { title, axis: "Days on test", min: 0, max: 140, series: "<b>Pumps" };
  await press(cardOf(page, "Hazard"), "Log time");
  expect(await hazardOf(page)).toEqual({ ...typed, min: expect.toSatisfy((min) => min > 0) });
  await press(cardOf(page, "Hazard"), "Linear");
  expect(await hazardOf(page)).toEqual(typed);
  await page.getByText("Units, phases and a rate of your own").click();
  await field(page, "Show ages in").selectOption("weeks");
  const inWeeks = { ...typed, axis: "Weeks on test", max: 20 };
  expect(await hazardOf(page)).toEqual(inWeeks);

  await press(page, "Export");
  const png = await exported(page, /^PNG ?: Figure 2/);
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([1920, 1080]);
  expect((await download(page, "Save report")).text).toMatch(/Figure 2; &lt;img.*Weeks on test/s);
  const file = await download(page, "Save JSON");
  const stranger = await site.open(page.url());
  expect(await hazardOf(stranger)).toEqual(inWeeks);

  const unedited = { title: "Hazard", axis: "Time", series: "Bayes, 95% band" };
  for (const each of [page, stranger]) {
    await each.keyboard.press("Escape");
    await openFile(each, "second.csv", "3, 5, 8, 13, 21");
    await each.getByText("5 failed").waitFor();
    expect(await hazardOf(each)).toMatchObject(unedited);
  }
  await page.reload();
  await page.getByLabel("Example").selectOption({ label: "first.csv" });
  await openFile(stranger, file.name, file.text);
  for (const each of [page, stranger]) {
    await each.getByText("30 failed").waitFor();
    expect(await hazardOf(each)).toEqual(inWeeks);
  }
});

test("a refused limit takes effect once the other allows it, and no limit from a link breaks a chart", async () => {
  const charts =
    "hazard.y.max=1e200; survival.x.min=5; survival.x.max=5.0000000000001; hazard.x.max=x; size=constructor";
  const page = await site.open(linkOf({ ...QUICK, charts }, DAYS));
  await painted(page);
  await edit(page, [
    ["Vertical axis to", ""],
    ["Horizontal axis to", "40"],
    ["Horizontal axis from", "50"],
  ]);
  const refusal = () => field(page, "Horizontal axis from").evaluate((input) => input.validationMessage);
  expect(await refusal()).toBe("The axis must end above where it starts.");
  expect(await page.locator("dialog .field-fault").allInnerTexts()).toEqual([await refusal()]);
  await field(page, "Horizontal axis to").fill("90");
  await page.keyboard.press("Tab");
  expect([await refusal(), await page.locator("dialog .field-fault").count()]).toEqual(["", 0]);
  expect(await hazardOf(page)).toMatchObject({ min: 50, max: 90 });
  await press(page, "Undo these changes");
  expect([await field(page, "Horizontal axis from").inputValue(), (await hazardOf(page)).min]).toEqual(["", 0]);
});

test("in a journal's column the plot keeps half of the height, long names are whole, and twelve groups keep their numbers", async () => {
  const long = ["second", "night", "weekend"].map((shift) => `Acme Precision Pumps of Rotterdam on the ${shift} shift`);
  for (const names of [long, [..."ABCDEFGHIJKL"].map((letter) => `Plant ${letter}`)]) {
    const rows = names.flatMap((name, k) =>
      shares(12).map((share) => `${Math.ceil(weibull(2, 300 + 90 * k)(share))},${name}`),
    );
    const fields = { ...QUICK, about: "parts", by: "plant", panels: "weibull-plot", charts: "size=Journal column" };
    const page = await site.open(linkOf(fields, ["hours,plant", ...rows].join("\n")));
    await painted(page);
    const file = `${await exported(page, "Save SVG")}`;
    const texts = await svgTexts(page, file);
    const ticks = texts.filter(({ text }) => /^[\d.]+%$/.test(text)).map(({ y }) => y);
    expect(Math.max(...ticks) - Math.min(...ticks)).toBeGreaterThan(0.49 * Number(/height="(\d+)/.exec(file)[1]));
    const words = texts.map(({ text }) => text).join(" ");
    for (const name of names) expect(words).toContain(name);
    if (names === long) continue;
    const table = await page
      .getByRole("row", { name: /^Plant L/ })
      .locator("b")
      .allInnerTexts();
    expect(lineAfter(texts, "Plant L")).toEqual(table.slice(0, 3));
  }
});
