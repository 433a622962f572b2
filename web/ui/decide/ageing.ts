import { html } from "lit";
import type { Ageing, AgeingClass } from "../../engine/types";
import { howSure, percent } from "../../words/numbers";
import { ageingTable } from "../fragments/ageing-tables";
import { verdict } from "../fragments/verdict";
import { type Asking, answered } from "./question";

/** From the strictest claim to the loosest: a class, its subject, and what is said of that. */
const CLAIMS: [AgeingClass, string, string][] = [
  ["IFR", "Units", "wear out steadily with age"],
  ["DFR", "Units that survive", "keep getting more reliable"],
  ["NBUE", "On average a new unit", "outlasts a used one of any age"],
  ["NWUE", "On average a used unit of any age", "outlasts a new one"],
];

function ageingInWords({ probabilities, basis }: Ageing): string {
  if (probabilities.IFR > 0.5 && probabilities.DFR > 0.5) return "Units do not age: a used one is as good as new.";
  const [name, subject, claim] = CLAIMS.find(([each]) => probabilities[each] > 0.5) ?? [];
  if (basis !== "posterior") {
    return name
      ? `${subject} ${claim}, if the best fit is right.`
      : "If the best fit is right, a used unit is better than new at some ages, and worse at others.";
  }
  return name
    ? `${subject} ${howSure(probabilities[name])} ${claim} (probability ${percent(probabilities[name])}).`
    : "No class of ageing is more likely than not: a used unit may be better than new at some ages, and worse at others.";
}

export function ageingQuestion(asking: Asking) {
  return answered(
    asking,
    { name: "Classing the ageing", request: {}, run: (engine, asked, call) => engine.ageing(asked, call) },
    (ageing) => {
      const shown = { range: ageing.range, drawn: ageing.basis === "posterior", unit: asking.scene.unit };
      return html`${verdict(ageingInWords(ageing))}${ageingTable(ageing.probabilities, shown)}`;
    },
  );
}
