import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { xlsx } from "../input/workbooks.js";
import { accessibilityViolations, answer, useSite } from "./harness.js";
import {
  append,
  dataBox,
  download,
  field,
  finalAnswer,
  keptNames,
  linkOf,
  openFile,
  press,
  retype,
  storageOf,
  unpacked,
} from "./visitor.js";

const site = useSite();
const poll = (read) => expect.poll(read, { timeout: 60_000 });
const TYPED = "7, 34, 42, 63, 64, 74+, 83, 84, 91, 108";
const rows = (row) => Array.from({ length: 24 }, (_, k) => row(k)).join("\n");
const PATIENTS = `Name,Born,Arm,Weight,Months,Death\n${rows((k) => `Surname${k},19${50 + k}-03-17,${"AB"[k % 2]},${60.5 + ((k * 7) % 23)},${3 + ((k * 11) % 47)},${+(k % 5 > 0)}`)}`;
const DATES = `installed,failed\n${rows((k) => `2019-01-${10 + (k % 9)},${k % 4 ? `202${k % 3}-0${1 + (k % 9)}-11` : ""}`)}`;
const stateOf = (page) => page.locator("hazard-scope").evaluate(({ state }) => state);

async function withPatients() {
  const page = await site.open();
  await openFile(page, "patients.csv", PATIENTS);
  await field(page, "Group by").selectOption("Arm");
  await field(page, "Model").selectOption("weibull");
  await answer(page, /Weibull law/);
  return page;
}

describe("leaks", () => {
  test("someone's links change nothing that is stored, and their addresses never get the visitor's data", async () => {
    const page = await withPatients();
    const stored = await storageOf(page);
    for (const fragment of [
      "#simulate=law=weibull;shape=2;scale=9&ask=median",
      "#ask=shape",
      linkOf({ fields: {}, source: { text: TYPED } }),
    ]) {
      await page.goto("about:blank");
      await page.goto(site.server.url + fragment);
      if (fragment.includes("simulate")) {
        await page.getByLabel("Your student number").fill("42");
        await press(page, "Get my data");
        await page.waitForURL(/student=42/);
        expect(page.url()).not.toContain("z=");
      }
      await page.locator(".diagram, .headline").first().waitFor();
      expect(await page.locator("textarea").first().inputValue()).not.toContain("Surname");
      expect(await storageOf(page)).toEqual(stored);
    }
    await page.goto(site.server.url);
    await answer(page, /Weibull law/);
    expect(await field(page, "Group by").inputValue()).toBe("Arm");
  });

  test("Explore's address holds no data, and a reload there still returns to it", async () => {
    const page = await withPatients();
    await press(page, "Explore");
    await page.waitForURL(/view=explore/);
    expect(page.url()).not.toMatch(/z=|Arm/);
    await page.reload();
    await press(page, "Analyse");
    expect(await dataBox(page).inputValue()).toBe(PATIENTS);
    expect(await field(page, "Group by").inputValue()).toBe("Arm");
  });

  test("Share and Embed pack the columns in use, say which, give the same answer, and take more on request", async () => {
    const page = await withPatients();
    const own = await finalAnswer(page);
    await press(page, "Share");
    await page
      .getByText(/Included: .*“Months” and “Death”, with “Arm”. Left out: “Weight”, “Name” and “Born”/)
      .waitFor();
    const text = async () => unpacked(await field(page, "Link").inputValue())?.source.text;
    await poll(text).toMatch(/^time,status,Arm\n/);
    expect(await finalAnswer(await site.open(await field(page, "Link").inputValue()))).toBe(own);
    for (const button of ["Save JSON", "Save HTML"])
      expect((await download(page, button)).text).not.toMatch(/Surname\d|1950-03/);
    expect(await accessibilityViolations(page, page.getByRole("dialog"))).toEqual([]);
    await press(page, "Close");

    await press(page, "Embed");
    await press(page, "An exercise");
    await page.getByRole("region", { name: "Preview" }).getByText("The data as numbers").click();
    expect(await page.getByRole("dialog").locator("#box").inputValue()).toMatch(/^time,status,Arm\n/);
    await press(page, "Script and element");
    await poll(() => field(page, "Snippet").inputValue()).toMatch(/time,status,Arm/);
    await press(page, "Close");

    await press(page, "Share");
    await field(page.getByRole("dialog"), "Weight").check();
    await poll(text).toMatch(/^time,status,Arm,Weight\n/);
    await page.getByLabel("All columns").check();
    await poll(text).toBe(PATIENTS);
  });

  test("a title and a row that was left out stay behind", async () => {
    const page = await site.open();
    await dataBox(page).fill("List of ward seven\n\ndays,status\n7,1\nmoved away,0\n34,1\n74,0\n80,1");
    await press(page, "Leave it out");
    await page.getByText("3 failed").waitFor();
    await press(page, "Share");
    const text = async () => unpacked(await field(page, "Link").inputValue())?.source.text;
    await poll(text).toBe("time,status\n7,1\n34,1\n74,0\n80,1");
  });

  test("data that has not been read is shared only on request", async () => {
    const page = await site.open();
    await openFile(page, "fleet.csv", DATES);
    await page.getByRole("alert").waitFor();
    await press(page, "Share");
    await page.getByText("it is not known which columns are in use").waitFor();
    expect(await field(page, "Link").count()).toBe(0);
  });
});

describe("losses", () => {
  test("an edit that is still to be written does not replace a link that has just been opened", async () => {
    const page = await withPatients();
    // The browser changes the address before it tells the page, and here it takes a second to.
    await page.addInitScript(() => {
      const delay = (event) => {
        event.stopImmediatePropagation();
        setTimeout(() => dispatchEvent(new HashChangeEvent("hashchange")), 1000);
      };
      addEventListener("hashchange", delay, { once: true });
    });
    await page.reload();
    await answer(page, /Weibull law/);
    await append(page, " ");
    await page.goto(site.server.url + linkOf({ fields: {}, source: { text: TYPED } }));
    await page.getByText("9 failed").waitFor();
    expect(await dataBox(page).inputValue()).toBe(TYPED);
  });

  test("typing into an example or into someone's link keeps the earlier data, which can be forgotten", async () => {
    const page = await withPatients();
    await field(page, "Example").selectOption("aarset");
    await append(page, "9");
    await page.goto(site.server.url + linkOf({ fields: {}, source: { text: TYPED } }));
    await page.getByText("9 failed").waitFor();
    await append(page, "1");
    await page.reload();
    await poll(() => keptNames(page)).toEqual([
      expect.stringMatching(/^7, 34/),
      expect.stringMatching(/^time,status/),
      "patients.csv",
    ]);
    await field(page, "Example").selectOption({ label: "patients.csv" });
    await answer(page, /Weibull law/);
    expect(await field(page, "Group by").inputValue()).toBe("Arm");

    await page.getByText("Kept in this browser (3)").click();
    expect(await accessibilityViolations(page, page.locator(".controls"))).toEqual([]);
    await press(page, "Forget patients.csv");
    await page.waitForURL(/example=/);
    expect(JSON.stringify(await storageOf(page))).not.toContain("Surname");
    await press(page, "Forget all");
    expect(await storageOf(page)).toEqual({});
  });

  test("two tabs that edit one data set keep both versions", async () => {
    const page = await site.open();
    await dataBox(page).fill(TYPED);
    const other = await page.context().newPage();
    await other.goto(site.server.url);
    await append(other, ", 200");
    await other.getByText("10 failed").waitFor();
    await poll(async () => JSON.stringify(await storageOf(page))).toContain(", 200");
    await append(page, ", 300");
    const texts = Object.values(await storageOf(page)).map((each) => JSON.parse(each).source.text);
    expect(texts.sort()).toEqual([`${TYPED}, 200`, `${TYPED}, 300`]);
  });

  test("a workbook keeps each sheet's edits, and a reload its menu and its doubt", async () => {
    const page = await site.open();
    const sheet = (...times) => [["Hours"], ...times.map((time) => [time])];
    await openFile(page, "rigs.xlsx", xlsx({ A: sheet(7, 34, 50), B: sheet(5, 6, 9, 11), C: sheet(77777, 2) }));
    await press(page, "A");
    await page.getByText("3 failed").waitFor();
    await append(page, "61\n62");
    await field(page, "Sheet").selectOption("C");
    await page.getByText("2 failed").waitFor();
    await field(page, "Sheet").selectOption("B");
    await page.getByText("4 failed").waitFor();
    await page.reload();
    await field(page, "Sheet").selectOption("A");
    await page.getByText("5 failed").waitFor();
    expect(await keptNames(page)).toEqual(["rigs.xlsx: B", "rigs.xlsx: A"]);
    await poll(() => unpacked(page.url())?.source).toEqual({
      text: "Hours\n7\n34\n50\n61\n62",
      options: {},
      schema: expect.objectContaining({ unit: "hours" }),
      name: "rigs.xlsx",
    });

    await openFile(page, "hidden.xlsx", xlsx({ A: sheet(7, 34, 50) }, { hiddenRows: [3] }));
    const doubt = page.getByRole("group", { name: "Answer" }).getByText("The sheet has hidden rows");
    await doubt.waitFor();
    await page.reload();
    await doubt.waitFor();
  });

  test("Undo after replacing the text brings back its Swap and its unit", async () => {
    const page = await site.open();
    await dataBox(page).fill(TYPED);
    await field(page, "Unit").fill("weeks");
    await page.getByRole("button", { name: /^Swap/ }).click();
    await page.getByText("1 failed · 9 still").waitFor();
    await dataBox(page).press("ControlOrMeta+a");
    await page.keyboard.type("5");
    await page.getByText("1 failed · 0 still").waitFor();
    await page.keyboard.press("ControlOrMeta+z");
    await page.getByText("1 failed · 9 still").waitFor();
    expect(await field(page, "Unit").inputValue()).toBe("weeks");
  });

  test("Open file takes a saved page", async () => {
    const page = await withPatients();
    const own = await finalAnswer(page);
    await press(page, "Export");
    const { name, text } = await download(page, "Save HTML");
    expect(name).toBe("hazardscope-patients.html");
    const other = await site.open();
    await openFile(other, name, text);
    expect(await answer(other, /Weibull law,/)).toBe(own);
    expect(await dataBox(other).inputValue()).toBe(PATIENTS);
  });

  test.each(["version-1-set-aside.json", "version-2.json"])(
    "storage as in %s opens whole, and survives a change",
    async (file) => {
      const page = await site.open("#example=aarset");
      const stored = JSON.parse(readFileSync(new URL(`../data/sessions/${file}`, import.meta.url), "utf8"));
      await page.evaluate((all) => Object.assign(localStorage, all).length, stored);
      await page.goto("about:blank");
      await page.goto(site.server.url);
      await page.getByText("3 failed").waitFor();
      expect(await storageOf(page)).toEqual(stored);
      await field(page, "Unit").fill("km");
      await page.reload();
      await field(page, "Example").selectOption({ label: "pumps.csv" });
      await page.getByText("1 failed · 9 still").waitFor();
      expect(await stateOf(page)).toMatchObject({ unit: "weeks", model: "weibull", priors: { shape: "gamma(2, 1)" } });
      expect(await keptNames(page)).toHaveLength(2);
    },
  );
});

describe("settings", () => {
  test("those of one file, and its chart's edits, do not pass to the next, and come back with it", async () => {
    const page = await site.open("#example=aarset&model=weibull");
    await openFile(page, "first.txt", TYPED);
    await field(page, "Unit").fill("hours");
    await page.getByText("Priors and sampler").click();
    await field(page, "Prior on shape").selectOption("fixed");
    await field(page, "Prior on scale").selectOption("reciprocal");
    await finalAnswer(page);
    const key = page.locator('[data-panel="hazard"] .key button').first();
    await key.click();
    // The same times, so that the axes are the same.
    await openFile(page, "second.txt", TYPED.split(", ").reverse().join("\n"));
    await page.getByText("second.txt").last().waitFor();
    await field(page, "Unit").fill("hours");
    await finalAnswer(page);
    const { model, fixed, priors } = await stateOf(page);
    expect([model, fixed, priors]).toEqual(["weibull", {}, {}]);
    expect(await key.getAttribute("aria-pressed")).toBe("true");
    await press(page, "Undo");
    await poll(() => key.getAttribute("aria-pressed")).toBe("false");
    expect(await field(page, "Prior on scale").inputValue()).toBe("reciprocal");
  });

  test("a course page's settings hold for a student's data, but a file's own unit wins", async () => {
    const page = await site.host('<hazard-scope model="weibull" fixed="shape=2" unit="hours">1 2 3</hazard-scope>');
    await dataBox(page).fill(TYPED);
    await page.getByText("9 failed").waitFor();
    expect(await stateOf(page)).toMatchObject({ fixed: { shape: 2 }, unit: "hours" });
    await openFile(page, "fleet.csv", DATES);
    await page.getByRole("button", { name: /^The latest date/ }).click();
    await poll(() => field(page, "Unit").inputValue()).toBe("days");
    await field(page, "Unit").fill("hours");
    await page.getByText("labelled hours, but were not converted").waitFor();
    await press(page, "Use days");
    expect(await field(page, "Unit").inputValue()).toBe("days");
  });

  test("the date of last sight is asked again once a mistyped year is mended, and can be typed", async () => {
    const page = await site.open();
    await field(page, "Unit").fill("hours");
    await openFile(page, "fleet.csv", DATES.replace("2021-02-11", "2142-02-11"));
    await page.getByRole("button", { name: "The latest date in the data: 2142-02-11" }).click();
    await page.getByRole("group", { name: "Answer" }).getByText("which is in the future").waitFor();
    expect(await field(page, "Unit").inputValue()).toBe("days");
    await page.reload();
    await page.getByText("18 failed").waitFor();
    await retype(page, "2142", "2021");
    await page.getByRole("button", { name: /^The latest date in the data: 2022/ }).waitFor();
    await field(page, "Watched up to").fill("2023-06-30");
    await press(page, "Use this date");
    await page.getByText("still running on 2023-06-30").waitFor();
    await append(page, "\n2019-01-10,2024-01-01");
    await page.getByRole("button", { name: "The latest date in the data: 2024-01-01" }).waitFor();
  });
});

describe("faults can be found", () => {
  const isOnScreen = (locator) =>
    locator.evaluate((element) => {
      const { top, bottom } = element.getBoundingClientRect();
      return top >= 0 && bottom <= innerHeight;
    });

  test("a bad prior marks its field, and the fold's heading names every change", async () => {
    const page = await site.open("#example=aarset&model=weibull&draws=500&seed=3", {
      viewport: { width: 1360, height: 500 },
    });
    await page.getByText("own run length, seed 3").click();
    await field(page, "Prior on shape").selectOption("gamma");
    await field(page, "Prior on shape: rate").fill("-1");
    await page.keyboard.press("Enter");
    await page.locator(".prior").getByText("needs a positive rate").waitFor();
    expect(await field(page, "Prior on shape: rate").getAttribute("aria-invalid")).toBe("true");
    expect(await field(page, "Prior on scale").getAttribute("aria-invalid")).toBeNull();
  });

  test("on a phone, the grey answer has the reason beside it, and a way to the row", async () => {
    const page = await site.open("", { viewport: { width: 360, height: 640 } });
    await answer(page);
    await dataBox(page).fill("time,status\n7,1\n-19,0\n34,1");
    await page.getByRole("alert").waitFor();
    await page.evaluate(() => scrollTo(0, 0));
    const reminder = page.getByText(/No new answer. Line 3.*negative/);
    expect(await isOnScreen(reminder)).toBe(true);
    await press(page, "Show");
    await reminder.waitFor({ state: "detached" });
    expect(await isOnScreen(page.getByRole("alert"))).toBe(true);
  });
});
