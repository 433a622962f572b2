#!/usr/bin/env node
import { createReadStream, existsSync } from "node:fs";
import { stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { checkLimit } from "../../web/input/limits";
import type { ReadError } from "../../web/input/reading";
import { createEngine, type Engine, type FitRequest, type ReadResult, readData, version } from "../../web/node";
import { answerInWords } from "../../web/words/answer";
import { fitVerdict, hasOwnCurve, ROWS_CHECKED_UNASKED, visibleMisfit } from "../../web/words/doubts";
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
  const request = { data, model, covariates, level, seed };
  const [posterior, fit, empirical, models] = await Promise.all([
    engine.sample(request),
    engine.fit({ ...request, interval: flags.interval ?? "profile" } as FitRequest),
    engine.empirical({ data, level, maxSteps: 400 }),
    engine.models(),
  ]);
  const law = models.find(({ id }) => id === model);
  const { converged } = posterior.diagnostics;
  const answer = answerInWords(posterior, { unit, level, law, empirical, covariates, converged });
  const checks =
    ("time" in data ? data.time : data.lower).length <= ROWS_CHECKED_UNASKED
      ? // As on the page, data that is too much work to check is still answered.
        await engine.check({ data, model, covariates, seed }).catch(() => undefined)
      : undefined;
  const tested = checks && fitVerdict(checks);
  const seen = hasOwnCurve(request) ? visibleMisfit(posterior, fit, empirical) : undefined;
  const misfit = (tested?.grade === "poor" ? tested : seen)?.sentence;
  return { law: law?.name ?? model, answer, misfit, empirical, fit, posterior };
}

/** A column with gaps is set aside until it is asked for; then its gaps are faults, with a way to skip them. */
async function readWithCovariates(bytes: Uint8Array, { read, covariates = [] }: Flags): Promise<ReadResult> {
  const first = await readData(bytes, read);
  const aside = first.preview?.columns.filter(({ name, role }) => role === "ignore" && covariates.includes(name)) ?? [];
  if (aside.length === 0) return first;
  const wanted = Object.fromEntries(aside.map(({ key }) => [key, "covariate" as const]));
  return readData(bytes, { ...read, columns: { ...wanted, ...read.columns } });
}

async function report(file: string, flags: Flags): Promise<string> {
  const { preview, ...read } = await readWithCovariates(await bytesOf(file), flags);
  read.unit = flags.unit ?? read.unit;
  if (flags.readOnly) return flags.json ? asJson(read) : readingReport(read);
  const analysed = await withEngine((engine) => analyse(engine, read, flags));
  if (!flags.json) return analysisReport(read, analysed);
  // The data is in the user's file already.
  const bare = <Result extends { request: object }>(result: Result) => ({
    ...result,
    request: { ...result.request, data: undefined },
  });
  const { answer, misfit, fit, posterior } = analysed;
  return asJson({
    version,
    input: { ...read, data: undefined },
    answer,
    misfit,
    fit: bare(fit),
    posterior: bare(posterior),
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
