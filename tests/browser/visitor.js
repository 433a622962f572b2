// What a visitor does on the page, and what they or a stranger can see of it.
import { readFile } from "node:fs/promises";
import { deflateSync, inflateSync } from "node:zlib";
import { answer, settled } from "./harness.js";

export const dataBox = (page) => page.getByRole("textbox", { name: "Data", exact: true });
export const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();
export const field = (scope, name) => scope.getByLabel(name, { exact: true });
export const linkOf = (stored) => `#v=1&z=${deflateSync(JSON.stringify(stored)).toString("base64url")}`;
export const storageOf = (page) => page.evaluate(() => ({ ...localStorage }));

/** The fields and the source that a link packs; `undefined` for a plain one. */
export function unpacked(link) {
  const z = /z=([\w-]+)/.exec(link)?.[1];
  return z && JSON.parse(inflateSync(Buffer.from(z, "base64url")));
}

export async function openFile(page, name, content) {
  await page.getByLabel("Open file").setInputFiles({ name, mimeType: "", buffer: Buffer.from(content) });
}

/** Types over the first place where the box has `old`. */
export async function retype(page, old, text) {
  await dataBox(page).evaluate((box, old) => {
    box.focus();
    box.setSelectionRange(box.value.indexOf(old), box.value.indexOf(old) + old.length);
  }, old);
  await page.keyboard.type(text);
}

export async function append(page, text) {
  await dataBox(page).press("ControlOrMeta+End");
  await page.keyboard.insertText(text);
}

/** The user's data sets, as the Data menu names them. */
export const keptNames = (page) => page.locator('optgroup[label="Your data"] option').allTextContents();

export async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
}

export async function finalAnswer(page) {
  await settled(page);
  return answer(page, /./);
}
