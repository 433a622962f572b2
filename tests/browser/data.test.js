import { describe, expect, test } from "vitest";
import { dataFile, unitsOf } from "../input/reading.js";
import { xlsx } from "../input/workbooks.js";
import { accessibilityViolations, answer, settled, useSite } from "./harness.js";

const site = useSite();
const formats = JSON.parse(dataFile("formats/expected.json"));

/** The panel, with each reading that it announces kept for `outcomeOf`. */
async function openPanel(options) {
  const page = await site.open("", { permissions: ["clipboard-read", "clipboard-write"], ...options });
  const panel = page.locator("hazard-scope-data");
  await panel.getByText(/\d+ failed/).waitFor();
  return { page, panel, box: panel.getByRole("textbox", { name: "Data" }), alert: page.getByRole("alert").first() };
}

const press = (panel, name) => panel.getByRole("button", { name }).click();
const shows = (panel, text) => panel.getByText(text).first().waitFor();

/** Does something, and gives the data or the fault that the panel then announces. */
async function outcomeOf({ panel }, act) {
  await panel.evaluate((element) => {
    element.outcome = new Promise((resolve) => {
      element.addEventListener("data-read", ({ detail }) => resolve({ data: detail.data }));
      element.addEventListener("data-fault", ({ detail }) => resolve({ message: detail.message }));
    });
  });
  await act();
  return panel.evaluate((element) => element.outcome);
}

const WAYS = {
  picker: ({ panel }, name, bytes) =>
    panel.getByLabel("Open file").setInputFiles({ name, mimeType: "", buffer: Buffer.from(bytes) }),
  async drop({ page, box }, name, bytes) {
    const transfer = ([name, bytes]) => {
      const files = new DataTransfer();
      files.items.add(new File([new Uint8Array(bytes)], name));
      return files;
    };
    await box.dispatchEvent("drop", { dataTransfer: await page.evaluateHandle(transfer, [name, [...bytes]]) });
  },
  async paste({ page, box }, name, bytes) {
    const text = new TextDecoder(/utf16/.test(name) ? "utf-16le" : /1252/.test(name) ? "latin1" : "utf-8").decode(
      bytes,
    );
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await box.press("ControlOrMeta+a");
    await box.press("ControlOrMeta+v");
  },
};

test.each(Object.keys(WAYS))("every format gives its rows or its question by %s", async (way) => {
  const view = await openPanel();
  for (const { file, rows } of formats.filter(({ file }) => way !== "paste" || !file.endsWith(".xlsx"))) {
    const outcome = await outcomeOf(view, () => WAYS[way](view, file, dataFile(`formats/${file}`)));
    if (rows) {
      expect(unitsOf(outcome.data), file).toEqual(rows);
      await shows(view.panel, /^8 (failed|had the event) · 4 /);
    } else {
      expect(await view.alert.innerText(), file).toBe(outcome.message);
      expect(await view.page.locator(".fault .choices button").count(), file).toBeGreaterThan(1);
    }
  }
});

describe("the panel", () => {
  test("a choice settles a question, swap turns it round, and neither carries over to new data", async () => {
    const view = await openPanel();
    const { page, panel, box } = view;
    await WAYS.picker(view, "c.csv", dataFile("formats/ambiguous-censor-column.csv"));
    await view.alert.waitFor();
    // The answer to the last data, if it has come, is dimmed on purpose.
    expect(await accessibilityViolations(page, panel)).toEqual([]);
    await press(page, /^0 means failed/);
    await shows(panel, "8 failed · 4 still running");
    await press(panel, /^Swap/);
    await shows(panel, "4 failed · 8 still running");

    await WAYS.paste(view, "", dataFile("formats/clean.csv"));
    await shows(panel, "8 failed · 4 still running");
    expect(await box.inputValue()).toMatch(/^time,status/);
  });

  test("a bad row can be found, left out or mended", async () => {
    const { page, panel, box, alert } = await openPanel();
    await box.fill("time,status\n7,1\n-19,0\n34,1\n74,0");
    expect(await alert.innerText()).toMatch(/Line 3.*negative/);
    await press(panel, "Leave it out");
    await shows(panel, "Line 3 was left out");
    await shows(panel, "2 failed · 1 still running");

    await press(panel, "Forget my choices");
    await press(panel, "Go to line 3");
    await page.keyboard.type("19,0");
    await shows(panel, "2 failed · 2 still running");
    expect(await box.inputValue()).toBe("time,status\n7,1\n19,0\n34,1\n74,0");
  });

  test("a column's role can be changed", async () => {
    const view = await openPanel();
    await view.box.fill("time,status,size\n7,1,2\n34,1,5\n74,0,9");
    await shows(view.panel, "2 failed · 1 still running");
    await view.panel.getByText("How it is read").click();
    expect(await view.page.getByLabel("Role of size").inputValue()).toBe("covariate");
    await view.page.getByLabel("Role of size").selectOption("count");
    await shows(view.panel, "7 failed · 9 still running");
    await settled(view.page);
    expect(await accessibilityViolations(view.page)).toEqual([]);
  });

  test("a workbook asks for its sheet, becomes text, and offers the other sheets", async () => {
    const view = await openPanel();
    await WAYS.picker(view, "rigs.xlsx", xlsx({ A: [["Hours"], [7], [34]], B: [["Hours"], [5], [6], [9]] }));
    await press(view.panel, /^B$/);
    await shows(view.panel, "3 failed");
    expect(await view.box.inputValue()).toBe("Hours\n5\n6\n9\n");
    await view.panel.getByLabel("Sheet").selectOption("A");
    await shows(view.panel, "2 failed");
  });

  test("data too long for the box is read without being shown", async () => {
    const view = await openPanel();
    await WAYS.paste(view, "", Buffer.from("12.5\n34.25+\n".repeat(20_000)));
    await shows(view.panel, "20,000 failed · 20,000 still running");
    expect(await view.box.inputValue()).toBe("");
  });

  test("markup in a header appears as text", async () => {
    const { page, panel, box } = await openPanel();
    const name = "<img src=x onerror=document.title=1>";
    await box.fill(`${name},time,status\n3,7,1\n9,34,1\n4,74,0`);
    await shows(panel, `Kept as covariates: “${name}”`);
    await panel.getByText("How it is read").click();
    expect(await page.getByRole("region", { name: "How your data is read" }).innerText()).toContain(name);
    expect(await page.locator("img").count()).toBe(0);
  });

  test("a workbook is read under a strict content security policy", async () => {
    const headers = {
      "content-security-policy": "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:",
    };
    const page = await site.host("<hazard-scope></hazard-scope>", { headers });
    const panel = page.locator("hazard-scope-data");
    await WAYS.picker({ panel }, "workbook.xlsx", dataFile("formats/workbook.xlsx"));
    await shows(panel, "8 failed · 4 still running");
  });
});

describe("files as people keep them", () => {
  const open = (view, name) => WAYS.picker(view, name, dataFile(`field/${name}`));

  test("counts by month are read within their months, and one click makes them exact", async () => {
    const view = await openPanel();
    await open(view, "whole-periods-a.csv");
    await shows(view.panel, "Failures were read as within each period");
    const { data } = await outcomeOf(view, () => press(view.panel, "Exact times"));
    expect(data.time.slice(0, 2)).toEqual([1, 2]);
  });

  test("a doubt stands beside the answer, and its choice settles it", async () => {
    const view = await openPanel();
    await open(view, "entry-plus-duration-a.csv");
    const choices = view.page.getByRole("button", { name: /counts from the age in/ });
    await choices.nth(1).waitFor();
    const { data } = await outcomeOf(view, () => choices.nth(1).click());
    expect(data.time[0]).toBe(4.1);
    await choices.first().waitFor({ state: "detached" });
  });

  test("a triangle, ARFF and workbooks give their counts, and formulas with no values a refusal", async () => {
    const view = await openPanel();
    for (const [name, text] of [
      ["warranty-triangle-a.csv", /^97 failed · 6,473/],
      ["arff-a.arff", /^10 .* · 4 /],
      ["merged-status.xlsx", /^6 .* · 4 /],
      ["plus-by-format.xlsx", /^8 .* · 2 /],
      ["xw-formula-censored.xlsx", "never calculated"],
    ]) {
      await open(view, name);
      await shows(view.panel, text);
    }
  });
});

describe("nothing is lost", () => {
  const TYPED = "7, 34, 42, 63, 64, 74+, 83, 84, 91, 108";

  async function typedPanel(options) {
    const view = await openPanel(options);
    await view.box.fill(TYPED);
    await shows(view.panel, "9 failed · 1 still running");
    return view;
  }

  test("typed data and its choices survive a reload, and so does a fault", async () => {
    const { page, panel, box, alert } = await typedPanel();
    await press(panel, /^Swap/);
    await shows(panel, "1 failed · 9 still running");
    await page.reload();
    await shows(panel, "1 failed · 9 still running");

    await box.fill(`${TYPED}, abc`);
    await alert.waitFor();
    await page.reload();
    expect(await alert.innerText()).toMatch(/“abc” is not a number/);
    expect(await box.inputValue()).toBe(`${TYPED}, abc`);
  });

  test("loading an example or a file over it can be undone", async () => {
    const view = await typedPanel();
    await view.page.getByLabel("Example").selectOption("aarset");
    await shows(view.panel, "50 failed");
    await press(view.page, "Undo");
    await shows(view.panel, "9 failed");

    await WAYS.picker(view, "clean.csv", dataFile("formats/clean.csv"));
    await shows(view.panel, "8 failed");
    await press(view.page, "Undo");
    await shows(view.panel, "9 failed");
    expect(await view.box.inputValue()).toBe(TYPED);
  });

  test("a file that is no table is refused and leaves it as it was", async () => {
    const view = await typedPanel();
    await WAYS.drop(view, "report.pdf", Buffer.from("%PDF-1.7"));
    expect(await view.alert.innerText()).toMatch(/PDF/);
    expect(await view.box.inputValue()).toBe(TYPED);
  });

  test("files that are slow to open do not replace what was typed since", async () => {
    const view = await typedPanel();
    await view.page.evaluate(() => {
      window.held = [];
      File.prototype.slice = function () {
        return { text: () => new Promise((resolve) => window.held.push(() => resolve(this.text()))) };
      };
    });
    const saved = { format: "hazardscope-analysis", version: 1, fields: { example: "aarset" } };
    await WAYS.drop(view, "saved.json", Buffer.from(JSON.stringify(saved)));
    await WAYS.drop(view, "report.pdf", Buffer.from("%PDF-1.7"));
    await view.box.fill("3, 5, 8");
    await shows(view.panel, "3 failed");
    expect(await view.page.evaluate(() => window.held.map((release) => release()).length)).toBe(2);
    await view.page.getByLabel("Model", { exact: true }).selectOption("exponential");
    await answer(view.page, /dictates/);
    expect(await view.box.inputValue()).toBe("3, 5, 8");
    expect(await view.alert.count()).toBe(0);
  });
});

test("a long text from a script is whole in the box, and can be edited", async () => {
  const { page, panel, box } = await openPanel();
  const listed = (count) => Array.from({ length: count }, (_, k) => 1000 + k).join("\n");
  await page.locator("hazard-scope").evaluate((scope, data) => Object.assign(scope, { data }).id, listed(500));
  await shows(panel, "500 failed");
  await box.press("Control+End");
  await page.keyboard.insertText("\n7");
  await shows(panel, "501 failed");
  expect(await box.inputValue()).toBe(`${listed(500)}\n7`);
});
