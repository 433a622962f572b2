import puppeteer from "puppeteer-core";
import { findChromium, findFirefox } from "../../scripts/run.mjs";

/** Generous, because a loaded machine must not fail a test. */
const PATIENCE = 120_000;

/** Puppeteer drives both, since Playwright needs a Firefox of its own. */
export const BROWSERS = {
  Chromium: () =>
    puppeteer.launch({
      executablePath: findChromium(),
      // Chromium's sandbox cannot start as root, or on most CI machines. Its address bar is slower to start than the page.
      args: ["--no-sandbox", "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup"],
    }),
  Firefox: () => puppeteer.launch({ browser: "firefox", executablePath: findFirefox() }),
};

/** Asks again and again until there is an answer, also across a frame's loading. */
export async function until(ask) {
  const end = Date.now() + PATIENCE;
  let fault;
  while (Date.now() < end) {
    try {
      const found = await ask();
      if (found) return found;
    } catch (error) {
      fault = error;
    }
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  throw new Error(`Nothing came of ${ask}`, { cause: fault });
}

/** The text of what matches inside one of the frame's elements, once there is some. */
export function textIn(frame, selector, place = 0) {
  const read = (selector, place) =>
    document.querySelectorAll("hazard-scope")[place]?.shadowRoot?.querySelector(selector)?.textContent;
  return until(() => frame.evaluate(read, selector, place)).then((text) => text.replace(/\s+/g, " ").trim());
}

export const answerIn = (frame, place) => textIn(frame, ".answer-body:not(.stale) .verdict:not(.waiting)", place);

export const childFrame = (page) => until(() => page.mainFrame().childFrames()[0]);
