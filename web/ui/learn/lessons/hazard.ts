import { html } from "lit";
import { figure } from "../../../words/numbers";
import { rankShapes, shapeVerb } from "../../../words/shapes";
import { curveAt } from "../figures";
import type { Lesson } from "../lesson";

export const hazard: Lesson = {
  id: "hazard",
  title: "What a hazard is",
  text: html`
    <p>Switch on a thousand lamps. In the first week 100 fail. Months later only 200 are left, and in one week 40 of them fail. Which was the worse week to be a lamp? Fewer failed in the later one, yet each lamp ran twice the risk: one in five, against one in ten.</p>
    <p>That risk, counted among the survivors only, is the <b>hazard</b>, or failure rate. The <b>survival</b> curve, the share still running, can only go down, and looks much the same for any data. The hazard can do anything, and its shape hints at the cause.</p>
    <ul>
      <li><b>Falling:</b> flawed units fail early, and the rest are sound.</li>
      <li><b>Rising:</b> things wear out.</li>
      <li><b>A bathtub:</b> first the one, then the other.</li>
      <li><b>Unimodal:</b> the risk climbs to a peak, and eases for those who get past it.</li>
    </ul>`,
  start: { panels: ["hazard", "survival"], interval: "wald", options: { axis: "linear" } },
  dials: [
    {
      label: "Data",
      options: [
        ["Appliances on a life test", { example: "appliances" }],
        ["Aarset’s devices", { example: "aarset" }],
        ["Patients with head and neck cancer", { example: "head-neck" }],
      ],
    },
  ],
  reading: ({ posterior }) =>
    `Survival falls, as it must. The hazard most probably ${shapeVerb(rankShapes(posterior.shapeProbabilities)[0]?.[0] ?? "")}.`,
  question: {
    text: "In the cancer trial, one patient has lived for four months and another for two years. Who runs the greater risk tomorrow?",
    choices: ["The one at four months", "The one at two years", "Their risks are the same"],
    right: 0,
    dials: [2],
    explain({ posterior }) {
      const daily = (day: number) => figure(1000 * curveAt(posterior, "hazard", day), 2);
      return `At four months about ${daily(122)} in 1,000 survivors die each day; at two years, about ${daily(730)}. Far fewer patients reach two years, but those who do are past the peak.`;
    },
  },
};
