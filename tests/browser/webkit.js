// Drives WebKitGTK, which has Safari's engine, by plain WebDriver: neither Playwright nor Puppeteer can drive it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { findProgram } from "../../scripts/run.mjs";
import { until } from "./each-browser.js";

export const hasWebKit = Boolean(findProgram("WebKitWebDriver") && findProgram("Xvfb"));

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** One window, with as much of Puppeteer's page as each-browser.js needs. */
export async function launchWebKit() {
  // It has no headless mode. Xvfb picks a free display, and writes its number when it is ready.
  const screen = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp"], { stdio: ["ignore", "pipe", "ignore"] });
  const display = String(await once(screen.stdout, "data")).trim();
  const port = await freePort();
  const env = { ...process.env, DISPLAY: `:${display}`, GDK_BACKEND: "x11", WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  const driver = spawn("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], { env, stdio: "ignore" });
  const stop = () => {
    driver.kill();
    screen.kill();
  };
  const send = async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  try {
    await until(() => send("GET", "/status"));
    const session = `/session/${(await send("POST", "/session", { capabilities: {} })).sessionId}`;
    await send("POST", `${session}/timeouts`, { script: 120_000 });
    return {
      async goto(url) {
        // An address that differs only after the # would not load the page afresh.
        await send("POST", `${session}/url`, { url: "about:blank" });
        await send("POST", `${session}/url`, { url });
      },
      enterFrame: (id) => send("POST", `${session}/frame`, { id }),
      evaluate: (work, ...args) =>
        send("POST", `${session}/execute/sync`, { script: `return (${work})(...arguments)`, args }),
      close: () => send("DELETE", session).finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}
