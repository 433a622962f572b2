#!/usr/bin/env node
import { createReadStream, existsSync } from "node:fs";
import { stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { checkLimit } from "../../web/input/limits";
import type { ReadError } from "../../web/input/reading";
import { createEngine, type Engine, type ReadResult, readData, version } from "../../web/node";
import { answerInWords } from "../../web/words/answer";
import { type Flags, flagsFor, HELP, parseFlags, UsageError } from "./flags";
import { type Analysed, aligned, analysisReport, asJson, readingReport } from "./report";
import { serve } from "./serve";

const FILE_FAULTS = new Map([
  ["ENOENT", "There is no such file."],
  ["EISDIR", "This is a folder, not a file."],
  ["EACCES", "You may not read this file."],
]);

async function bytesOf(file: string): Promise<Uint8Array> {
  if (file !== "-") checkLimit("bytes", (await stat(file)).size);
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of file === "-" ? process.stdin : createReadStream(file)) {
    size += piece.length;
    checkLimit("bytes", size);
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

async function withEngine<Result>(use: (engine: Engine) => Promise<Result>): Promise<Result> {
  const engine = await createEngine();
  return use(engine).finally(() => engine.close());
}

async function analyse(engine: Engine, { data, unit }: ReadResult, flags: Flags): Promise<Analysed> {
  const { model = "exp-weibull", covariates, level, seed } = flags;
  const request = { data, model, covariates, level, seed, ...(flags.json ? {} : { times: [] }) };
  const [posterior, fit, empirical, models] = await Promise.all([
    engine.sample(request),
    engine.fit(request),
    engine.empirical({ data, maxSteps: 100 }),
    engine.models(),
  ]);
  const law = models.find(({ id }) => id === model);
  const answer = answerInWords(posterior, { unit, level, law, empirical, converged: posterior.diagnostics.converged });
  return { law: law?.name ?? model, answer, fit, posterior };
}

async function report(file: string, flags: Flags): Promise<string> {
  const { preview, ...read } = await readData(await bytesOf(file), flags.read);
  read.unit = flags.unit ?? read.unit;
  if (flags.readOnly) return flags.json ? asJson(read) : readingReport(read);
  const analysed = await withEngine((engine) => analyse(engine, read, flags));
  if (!flags.json) return analysisReport(read, analysed);
  // The data is in the user's file already.
  const bare = <Result extends { request: object }>(result: Result) => ({
    ...result,
    request: { ...result.request, data: undefined },
  });
  const { answer, fit, posterior } = analysed;
  return asJson({ version, input: { ...read, data: undefined }, answer, fit: bare(fit), posterior: bare(posterior) });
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
