// An analysis as text: the answer, the tables, the warnings, and what was read.
import type {
  Answer,
  BayesComparison,
  Fit,
  Groups,
  Modes,
  Notice,
  Posterior,
  PosteriorHazard,
  ReadResult,
} from "../../web/node";
import { type AnswerContext, noneFailed } from "../../web/words/context";
import { coverageWarnings } from "../../web/words/coverage";
import { type EstimateRow, estimateRows } from "../../web/words/estimates";
import { pairInWords, testsInWords } from "../../web/words/groups";
import { modesInWords, modesTable } from "../../web/words/groups-modes";
import { answerCell, groupsTable, medianCell } from "../../web/words/groups-table";
import { fitInWords, SAID_WITH_THE_FIT } from "../../web/words/likelihood";
import { decimals, exact, figure, levelName, percent } from "../../web/words/numbers";
import { rankDoubts } from "../../web/words/ranking";
import { rankShapes, shapeName } from "../../web/words/shapes";
import { capital, translated, type Vocabulary } from "../../web/words/vocabulary";
import type { Analysed } from "./analyse";
import { flagsFor } from "./flags";
import { aligned, cellText, transposed } from "./layout";

/** Shapes less probable than this are left out of the line of shapes. */
const LEAST_SHAPE = 0.005;

/** The warnings that the sentences above them cover. */
const SAID_ALREADY = [...SAID_WITH_THE_FIT, "misses-turns", "independent-modes"];

export function readingReport({ counts, notes, unit }: ReadResult, words: Vocabulary): string {
  const within = counts.inIntervals > 0 ? ` (${counts.inIntervals} between inspections)` : "";
  const summary = `Read ${counts.failed} ${words.failed}${within}, ${counts.running} ${words.surviving}${unit ? `, in ${unit}` : ""}.`;
  const lines = notes.flatMap(({ message, choices = [] }) => [
    `  ${message}`,
    ...choices.map(({ label, options }) => `    ${label}: ${flagsFor(options)}`),
  ]);
  return [summary, ...lines].join("\n");
}

function shapesLine(name: string, hazard: PosteriorHazard | undefined) {
  const likely = rankShapes(hazard?.shapeProbabilities ?? {}).filter(([, share]) => share >= LEAST_SHAPE);
  return hazard && `${name}: ${likely.map(([shape, share]) => `${shapeName(shape)} ${percent(share)}`).join(", ")}`;
}

function estimatesTable(fit: Fit, posterior: Posterior): string {
  const cell = ({ estimate, interval }: EstimateRow["bayes"]) => cellText({ text: estimate, note: interval });
  const level = levelName(posterior.level);
  return aligned([
    ["", `Maximum likelihood (${level} ${fit.interval})`, `Bayes: median (${level})`, ""],
    ...estimateRows(fit, posterior).map(({ name, note, likelihood, bayes }) => [
      name,
      cell(likelihood),
      cell(bayes),
      note,
    ]),
  ]);
}

function lawsTable({ models }: BayesComparison): string {
  const rows = models.map(({ model, weight, lpml, waic }) => [model, percent(weight), decimals(lpml), decimals(waic)]);
  return aligned([["Law", "Weight", "LPML", "WAIC"], ...rows]);
}

function livesTable(
  { empirical, decision, posterior, comparison }: Analysed,
  modelName: string,
  words: Vocabulary,
): string {
  const [b10, median] = decision?.bLife ?? [];
  // Without a law, a figure beyond the data is only the last rate carried on.
  const lastAge = posterior || comparison ? Infinity : empirical.range[1];
  const lifeCell = (life?: Answer) =>
    life && life.estimate > lastAge
      ? { text: "beyond the data" }
      : answerCell(life && (life.upper ?? 0) > lastAge ? { ...life, upper: Infinity } : life);
  const rows = [
    ["Median", medianCell(empirical), lifeCell(median)],
    [
      `Restricted mean to ${exact(empirical.restrictedMean.horizon)}`,
      answerCell(empirical.restrictedMean),
      answerCell(decision?.restrictedMean),
    ],
    ...(words.id === "parts" && b10 ? ([["B10 life", answerCell(null), lifeCell(b10)]] as const) : []),
  ] as const;
  const own = empirical.method === "turnbull" ? "Turnbull" : "Kaplan-Meier";
  return aligned([["", own, modelName], ...rows.map(([name, ...cells]) => [name, ...cells.map(cellText)])]);
}

/** With no failure, a posterior's lives are its prior's, so only the likelihood's bounds are given. */
function lowerBounds({ fit }: Analysed): string {
  const bounds = (fit?.quantities ?? []).map(({ lower }) => lower);
  const [b10, median] = bounds.map((bound) => figure(bound));
  return bounds[0] ? `The B10 life is at least ${b10}, and the median at least ${median}.` : "";
}

const fittedBy = ({ model, method }: Groups | Modes) =>
  `${model}, ${method === "bayes" ? "Bayes" : "maximum likelihood"}`;

/** Each group is compared with the first; --json has every pair. */
function groupsReport(groups: Groups, context: AnswerContext): string[] {
  const pairs = groups.differences.filter(({ first }) => first === groups.summaries[0]?.name);
  const sentences = pairs.flatMap((pair) => Object.values(pairInWords(groups, pair, context)).flat());
  return [
    [`Each ${groups.by} fitted by itself (${fittedBy(groups)}):`, ...sentences, ...testsInWords(groups)].join("\n"),
    transposed(groupsTable(groups, context)),
  ];
}

function modesReport(modes: Modes, context: AnswerContext): string[] {
  const { headline, details } = modesInWords(modes, context);
  return [
    [`Each cause fitted by itself (${fittedBy(modes)}):`, headline, ...details].join("\n"),
    transposed(modesTable(modes, context)),
  ];
}

function warningsOf(analysed: Analysed, words: Vocabulary): string {
  const { fit, misfit, context } = analysed;
  const results = [
    analysed.flexible,
    analysed.piecewise,
    analysed.posterior,
    fit,
    analysed.comparison,
    analysed.empirical,
    analysed.decision,
  ];
  const notices: Notice[] = [
    ...results.flatMap((result) => result?.warnings ?? []),
    ...(misfit ? [{ code: "poor-fit", message: misfit }] : []),
    ...(fit ? coverageWarnings(fit, context) : []),
  ];
  const all = [
    ...rankDoubts(notices),
    ...analysed.refusals,
    ...(analysed.groups?.warnings ?? []),
    ...(analysed.modes?.warnings ?? []),
  ];
  const unsaid = all.filter(({ code }) => !SAID_ALREADY.includes(code));
  return [...new Set(unsaid.map(({ message }) => `Warning: ${translated(message, words)}`))].join("\n");
}

/** The flags that this data gives a reason for. */
function hints({ data }: ReadResult, { context, groups, modes }: Analysed): string {
  return [
    data.covariates &&
      !context.covariates?.length &&
      !groups &&
      "No covariate is in the model. To add one: --covariate NAME. To fit each group by itself: --by NAME",
    data.mode && !modes && "The data names failure modes. To fit each by itself: --modes",
  ]
    .filter(Boolean)
    .join("\n");
}

export function analysisReport(read: ReadResult, analysed: Analysed, words: Vocabulary): string {
  const { answer, context, flexible, piecewise, comparison, fit, posterior, groups, modes } = analysed;
  const modelName =
    context.law?.name ?? (comparison ? "Average over laws" : piecewise ? "Piecewise constant" : "No law");
  return [
    [answer.headline, ...answer.details, answer.second, fit && fitInWords(fit, context)].filter(Boolean).join("\n"),
    [shapesLine("No law", flexible), shapesLine(capital(modelName), posterior ?? comparison?.average)]
      .filter(Boolean)
      .join("\n"),
    fit && posterior && estimatesTable(fit, posterior),
    comparison && lawsTable(comparison),
    noneFailed(context) ? lowerBounds(analysed) : livesTable(analysed, modelName, words),
    ...(groups ? groupsReport(groups, context) : []),
    ...(modes ? modesReport(modes, context) : []),
    warningsOf(analysed, words),
    readingReport(read, words),
    hints(read, analysed),
  ]
    .filter(Boolean)
    .join("\n\n");
}
