#!/usr/bin/env node
// The `hazardscope` command: analyses a file, or serves the page.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { ReadError } from "../../web/input/reading";
import { createEngine, type Engine, version } from "../../web/node";
import { type Subject, VOCABULARIES } from "../../web/words/vocabulary";
import { analyse, jsonFields } from "./analyse";
import { type Flags, flagsFor, parseFlags, UsageError } from "./flags";
import { HELP } from "./help";
import { aligned, asJson } from "./layout";
import { readFile } from "./read";
import { analysisReport, lawHint, readingReport } from "./report";
import { serve } from "./serve";

const FILE_FAULTS = new Map([
  ["ENOENT", "There is no such file."],
  ["EISDIR", "This is a folder, not a file."],
  ["EACCES", "You may not read this file."],
]);

async function withEngine<Result>(use: (engine: Engine) => Promise<Result>): Promise<Result> {
  const engine = await createEngine();
  return use(engine).finally(() => engine.close());
}

async function report(file: string, flags: Flags): Promise<string> {
  const { preview, ...read } = await readFile(file, flags);
  read.unit = flags.unit ?? read.unit;
  // Never guessed, since scripts read this output.
  const words = VOCABULARIES[(flags.about as Subject | undefined) ?? "parts"];
  if (flags.readOnly) return flags.json ? asJson(read) : readingReport(read, words);
  return withEngine(async (engine) => {
    const analysed = await analyse(engine, read, flags);
    if (!flags.json) return analysisReport(read, analysed, await lawHint(engine, analysed));
    return asJson({ version, input: { ...read, data: undefined }, ...(await jsonFields(engine, analysed, flags)) });
  });
}

async function servePage(port?: number): Promise<string> {
  const site = join(dirname(fileURLToPath(import.meta.url)), "..", "dist");
  if (!existsSync(join(site, "index.html"))) throw new Error("The page is not built. Run: npm run build");
  return `Hazardscope is at ${await serve(site, port)}\nPress Ctrl+C to stop.`;
}

async function output(flags: Flags): Promise<string> {
  if (flags.help) return HELP.trimEnd();
  if (flags.version) return version;
  if (flags.models) {
    const models = await withEngine((engine) => engine.models());
    return flags.json ? asJson(models) : aligned(models.map(({ id, name }) => [id, name]));
  }
  return flags.file === undefined ? servePage(flags.port) : report(flags.file, flags);
}

function complaint(error: ReadError, file?: string): string {
  if (error instanceof UsageError) return `hazardscope: ${error.message}\nSee hazardscope --help.`;
  const ways = (error.choices ?? []).map(({ label, options }) => `  ${label}\n      ${flagsFor(options)}`);
  if (error.badRows && !error.choices?.some(({ options }) => options.skipBadRows)) {
    ways.push("  To leave such rows out\n      --skip-bad-rows");
  }
  if (error.preview && !error.line) ways.push("For another reading, see --rows and --column in hazardscope --help.");
  const place = file && file !== "-" ? `${file}: ` : "";
  return [`hazardscope: ${place}${FILE_FAULTS.get(error.code) ?? error.message}`, ...ways].join("\n");
}

/** Names from a file must not be able to steer the terminal. */
const printable = (text: string) => `${text.replace(/[^\P{Cc}\n]/gu, " ")}\n`;

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));
let flags: Flags | undefined;
try {
  flags = parseFlags(process.argv.slice(2));
  process.stdout.write(printable(await output(flags)));
} catch (error) {
  process.stderr.write(printable(complaint(error as ReadError, flags?.file)));
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
