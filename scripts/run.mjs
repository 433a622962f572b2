// Finds and runs programs, alike on Linux, macOS and Windows.
import { spawnSync } from "node:child_process";
import { accessSync, constants, existsSync, realpathSync, statSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const isWindows = process.platform === "win32";

/** On Windows a file without one of these endings, such as emsdk's `em++` or Node's `npm`, is for other shells. */
const ENDINGS = isWindows ? [".exe", ".cmd", ".bat"] : [""];

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The path of the first of these programs that exists. A bare name is looked for on PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return names
    .filter(Boolean)
    .flatMap((name) => (isAbsolute(name) ? [name] : folders.map((folder) => join(folder, name))))
    .flatMap((path) => (/\.(exe|cmd|bat)$/i.test(path) ? [path] : ENDINGS.map((ending) => path + ending)))
    .find(isExecutable);
}

/** As spawnSync, in the project's folder. Node starts a batch file only through the shell. */
function spawn(command, args, options) {
  const program = isWindows ? (findProgram(command) ?? command) : command;
  if (!/\.(cmd|bat)$/i.test(program)) return spawnSync(program, args, { cwd: root, ...options });
  return spawnSync([program, ...args].map((word) => `"${word}"`).join(" "), { cwd: root, shell: true, ...options });
}

/** Runs a command, and ends this process if it fails. */
export function run(command, args, options = {}) {
  const { status, error } = spawn(command, args, { stdio: "inherit", ...options });
  if (status === 0) return;
  console.error(`Failed: ${command} ${args.join(" ")}${error ? ` (${error.message})` : ""}`);
  process.exit(status ?? 1);
}

/** Runs a command of one of the project's npm packages. */
export function runTool(name, args) {
  run(join(root, "node_modules", ".bin", name), args);
}

/** What a command prints, or undefined if it fails. */
export function outputOf(command, args) {
  const { status, stdout } = spawn(command, args, { encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/** Where macOS and Windows keep a browser, which is not on PATH. */
const installedAs = (onMac, onWindows) => [
  `/Applications/${onMac}`,
  ...[process.env.ProgramFiles, process.env.LOCALAPPDATA].filter(Boolean).map((folder) => join(folder, onWindows)),
];

export const findChromium = () =>
  findProgram(
    process.env.CHROME_BIN,
    "chromium",
    "google-chrome",
    "chromium-browser",
    ...installedAs("Google Chrome.app/Contents/MacOS/Google Chrome", "Google/Chrome/Application/chrome"),
  );
/** Chromium without a window's own interface, which costs more to start than the page does. */
export const findHeadlessShell = () => findProgram("chromium-headless-shell");
export const findFirefox = () =>
  findProgram(
    process.env.FIREFOX_BIN,
    "firefox-esr",
    "firefox",
    ...installedAs("Firefox.app/Contents/MacOS/firefox", "Mozilla Firefox/firefox"),
  );

/** Node follows links in a module's address, but not in the path that it was started with. */
export function isMain(url) {
  const [, started = ""] = process.argv;
  return existsSync(started) && realpathSync(started) === fileURLToPath(url);
}
