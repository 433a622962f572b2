import { html } from "lit";
import { figure } from "../../../words/numbers";
import { chanceOf, repeated } from "../figures";
import type { Lesson } from "../lesson";

export const prior: Lesson = {
  id: "prior",
  title: "Prior and posterior",
  text: html`
    <p>A model is a family of curves, and its <b>parameters</b> pick one out. Here the parameter called shape decides the end of life: above 1 the hazard rises in the end, and below 1 it falls.</p>
    <p>The <b>prior</b> says how plausible each value is before you see the data. The <b>likelihood</b> says how well each value accounts for the data. Multiply them and you have the <b>posterior</b>: how plausible each value is now. Every Bayesian number on this site is read off the posterior.</p>
    <p>Three engineers look at the same appliances. One is open-minded, and gives each of the four hazard shapes the same chance. A believer expects wear, with a shape near 2. A sceptic expects none, with a shape near 0.5. Give them a little data, then a lot (the same 60 times, counted 16 times over).</p>`,
  start: { example: "appliances", panels: ["answer", "prior"] },
  dials: [
    {
      label: "Whose prior",
      options: [
        ["Open-minded", { priors: {} }],
        ["Believer", { priors: { shape: "lognormal(0.7, 0.3)" } }],
        ["Sceptic", { priors: { shape: "lognormal(-0.7, 0.3)" } }],
      ],
    },
    { label: "Units tested", options: [1, 16].map((copies) => [`${60 * copies}`, { data: repeated(copies) }]) },
  ],
  reading: ({ posterior }) =>
    `This engineer now puts the shape at about ${figure(posterior.parameters.shape?.median, 2)}, and finds a bathtub ${chanceOf("bathtub", posterior)} probable.`,
  question: {
    text: "After 60 units the sceptic still doubts the bathtub. What does the sceptic believe after 960?",
    choices: ["Still doubts it", "Is about evenly split", "Is all but sure of it"],
    right: 2,
    dials: [2, 1],
    explain: ({ posterior }) =>
      `A bathtub is now ${chanceOf("bathtub", posterior)} probable, even to the sceptic. The prior counts once, and the likelihood once for every unit, so enough data outvotes any prior that leaves the truth some room. With little data the prior matters, and you should say which you used.`,
  },
};
