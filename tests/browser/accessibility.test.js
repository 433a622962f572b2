import { describe, expect, test } from "vitest";
import { accessibilityViolations, answer, settled, useSite } from "./harness.js";

const site = useSite();
const SCREENS = {
  "a wide, light screen": { colorScheme: "light" },
  "a dark phone": { colorScheme: "dark", viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true },
};

describe.each(Object.entries(SCREENS))("on %s", (_, screen) => {
  const press = (control) => (screen.hasTouch ? control.tap() : control.click());
  async function expectUsable(page, view) {
    expect.soft(await accessibilityViolations(page), view).toEqual([]);
    const overflow = await page.evaluate(() => {
      const dialog = document.querySelector("hazard-scope").shadowRoot.querySelector("dialog[open]");
      const { scrollWidth, clientWidth } = dialog ?? document.documentElement;
      return scrollWidth - clientWidth;
    });
    expect.soft(overflow, `${view} scrolls sideways`).toBe(0);
  }

  test("the dialogs, the decisions and Explore break no rule, and fit", async () => {
    const page = await site.open("#draws=250", screen);
    await settled(page);
    for (const name of ["Share", "Embed", "Export"]) {
      await press(page.getByRole("button", { name, exact: true }));
      if (name === "Embed") await settled(page.getByRole("region", { name: "Preview" }));
      await expectUsable(page, name);
      await press(page.getByRole("button", { name: "Close" }));
    }
    await page.goto(`${site.server.url}#example=leukaemia&model=weibull&draws=250&panels=decide`);
    await page.getByRole("button", { name: "Two groups" }).waitFor();
    for (const question of await page.getByRole("group", { name: "Question" }).getByRole("button").all()) {
      await press(question);
      await settled(page);
      await expectUsable(page, await question.textContent());
    }
    await page.goto(`${site.server.url}#view=explore`);
    await page.getByRole("status").filter({ hasText: "failure rate" }).waitFor();
    await settled(page);
    await expectUsable(page, "Explore");
  });
});

test("data can be entered, read as a table and shared by keyboard alone, and focus comes back", async () => {
  const page = await site.open("#model=weibull&example=aarset");
  const hasFocus = (control) => control.evaluate((element) => element.matches(":focus-visible"));
  const reach = async (control, key = "Tab") => {
    for (let presses = 0; presses < 60 && !(await hasFocus(control)); presses++) await page.keyboard.press(key);
    expect(await hasFocus(control)).toBe(true);
  };
  await answer(page);
  await reach(page.getByRole("textbox", { name: "Data", exact: true }));
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.type("3 5 8 13 21+");
  await page.getByText("1 still running").waitFor();
  await settled(page);
  await reach(page.getByRole("button", { name: "Table" }).first());
  await page.keyboard.press("Enter");
  await page.getByRole("group", { name: "The chart’s numbers" }).waitFor();
  const share = page.getByRole("button", { name: "Share", exact: true });
  await reach(share, "Shift+Tab");
  await page.keyboard.press("Enter");
  await page.locator("button:enabled", { hasText: "Copy link" }).waitFor();
  await reach(page.getByRole("button", { name: "Copy link" }));
  await page.keyboard.press("Escape");
  expect(await hasFocus(share)).toBe(true);
});
