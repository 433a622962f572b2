// The Failure modes tab: each cause's hazard under their sum, and what each contributes.
import { html } from "lit";
import type { Empirical, Modes } from "../../types";
import { modesInWords, modesTable } from "../../words/groups-modes";
import { levelName } from "../../words/numbers";
import { capital, type Vocabulary } from "../../words/vocabulary";
import { largeChart } from "../chart/chart-element";
import { overlayHazardPlot } from "../chart/curves/overlay";
import { type AnsweredScene, logTime } from "../scene";
import { basisChoice, basisOf, modesLaw, spoken } from "../scene/basis";
import { useModes } from "../scene/groups";
import { verdict } from "../scene/verdict";
import { whenReady } from "../scene/when-ready";
import { card, terms } from "../widgets";
import { csvButton, modesCsv, shownTable } from "./tables";

const OPTION = "modes-basis";
const BASES = ["bayes", "likelihood"] as const;

function hazards(found: Modes, empirical: Empirical, subject: string, unit: string, log: boolean, words: Vocabulary) {
  const series = found.contributions.map(({ mode }) => ({ name: mode, result: found.modes[mode] }));
  const total = { name: "All causes", result: found, empirical };
  const label = `The ${words.rate} from each cause, under their sum.`;
  return overlayHazardPlot(series, { label, subject, range: empirical.range, total, unit, log, words });
}

export function modesTab(scene: AnsweredScene) {
  const { unit, words, shown } = scene;
  const { law, isChosen } = modesLaw(scene);
  const basis = basisOf(scene, OPTION, BASES);
  const body = (found: Modes) => {
    const { headline, details } = modesInWords(found, scene);
    const subject = `${capital(law)} for each cause, by ${found.method === "bayes" ? "Bayes" : "maximum likelihood"}`;
    return html`${verdict(headline, ...details)}${spoken(
      scene,
      found.warnings.filter(({ code }) => code !== "independent-modes"),
    )}
      ${largeChart(hazards, found, shown.empirical, subject, unit, logTime(scene), words)}
      ${shownTable("Figures for each cause", modesTable(found, scene))}
      ${terms({
        "Small figures": `${levelName(found.level)} intervals; beside a shape, its probability.`,
        "Share expected": `if every ${words.unit} were watched to its ${words.failure}; beyond the data, that rests on the laws.`,
      })}
      ${csvButton("modes", () => modesCsv(found))}`;
  };
  return card(
    {
      title: `${capital(words.rate)} by cause`,
      explains: `Each cause is fitted by itself, with the other causes counted as ${words.censored}, and the whole is their sum. This assumes ${law} for each${isChosen ? "" : "; the model menu changes it"}.`,
      tools: basisChoice(scene, OPTION, BASES, basis),
    },
    html`<div class="apart">${whenReady(useModes(scene, basis, isChosen), body)}</div>`,
  );
}
