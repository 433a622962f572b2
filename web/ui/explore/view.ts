import { html, nothing } from "lit";
import type { Description } from "../../engine/types";
import { figure } from "../../words/numbers";
import { shapeName, shapeVerb } from "../../words/shapes";
import { chart } from "../chart/chart-element";
import { ageingTable, ordersTable } from "../fragments/ageing-tables";
import type { Scene } from "../scene";
import { blank, card, failure, notices } from "../widgets";
import { CURVES, type CurveName, type Explored, explorePlot, useExplored } from "./curves";
import { lawControls } from "./law-controls";
import { chosenLaw } from "./laws";
import { sampleControls } from "./sample";
import { studyCard } from "./study";

function summary({ laws, names }: Explored) {
  const [{ shape, turningPoints, mean, variance, mode, skewness, kurtosis }] = laws as [Description];
  const turns = turningPoints.map(
    ({ kind, time }) => `${kind === "minimum" ? "lowest" : "highest"} at age ${figure(time)}`,
  );
  const named = turns.length === 1 ? ` (${shapeName(shape)})` : "";
  const subject = laws.length > 1 ? `${names[0]}: the failure rate` : "The failure rate";
  const facts = Object.entries({
    "Lifetimes have mean": mean,
    "standard deviation": Math.sqrt(variance),
    mode,
    skewness,
    kurtosis,
  });
  return html`<p>${subject} ${shapeVerb(shape)}${named}${turns.length > 0 ? `: it is ${turns.join(", then ")}` : ""}.</p>
    <p>${facts.map(([name, value]) => `${name} ${figure(value)}`).join(", ")}.</p>`;
}

function curveCard(explored: Explored | undefined, curve: CurveName) {
  const [title, explains] = CURVES[curve];
  const endless = curve === "residual" && explored?.laws.every(({ mean }) => mean === Infinity);
  const body = !explored ? blank() : endless ? blank("Infinite at every age.") : chart(explorePlot, explored, curve);
  return card({ title, explains }, body);
}

function classCards({ laws, names, orders }: Explored) {
  const [{ ageing, ageingRange: range }] = laws as [Description];
  const ageingCard = card(
    {
      title: orders ? `Ageing of ${names[0]}` : "Ageing",
      explains: "Is a new unit better than a used one? From the strictest sense to the loosest.",
      wide: true,
    },
    ageingTable(ageing, { range, drawn: false, unit: "" }),
  );
  if (!orders) return ageingCard;
  const explains = "Each order is one sense in which a law can last longer at every age.";
  return [ageingCard, card({ title: "Which lasts longer?", explains, wide: true }, ordersTable(orders, names, ""))];
}

export function exploreView(scene: Scene) {
  const law = chosenLaw(scene, "law");
  if (!law) return scene.faults[0] ? failure(scene.faults[0]) : blank();
  const other = chosenLaw(scene, "other");
  const { error, latest } = useExplored(scene.jobs, other ? [law, other] : [law]);
  return html`<div class="analyse with-controls explore">
    <div class="lead">
      ${
        error
          ? failure(error)
          : html`<section class="card"><div class="ruling" role="status">${latest ? summary(latest) : nothing}</div></section>`
      }
      <div class=${error ? "stale" : ""}>${curveCard(latest, "hazard")}</div>
    </div>
    <div class="controls">${lawControls(scene, "law", law)}${lawControls(scene, "other", other)}${sampleControls(scene, law)}</div>
    <div class="results">
      <div class="cards ${error ? "stale" : ""}">
        ${(["density", "survival", "reversed", "residual"] as const).map((curve) => curveCard(latest, curve))}
        ${latest ? classCards(latest) : nothing}
      </div>
      ${notices(latest?.laws[0]?.warnings ?? [])} ${studyCard(scene, law)}
    </div>
  </div>`;
}
