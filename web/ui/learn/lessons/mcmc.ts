import { html } from "lit";
import { decimals } from "../../../words/numbers";
import { chanceOf } from "../figures";
import type { Lesson } from "../lesson";
import "../walk";

export const mcmc: Lesson = {
  id: "mcmc",
  title: "How MCMC works",
  text: html`
    <p>It is easy to work out how high the posterior is at one point, and hard to add it up over all points. <b>Markov chain Monte Carlo</b> gets round this by taking a walk that visits each place as often as the posterior says it should. A probability is then just a share of the visits.</p>
    <p>The <b>Metropolis</b> rule is the simplest. Propose a small random move. If the posterior is higher there, go. If it is, say, a third as high, go one time in three, and otherwise stay and count the same place again. <b>Gibbs</b> redraws one parameter at a time, given the others. <b>NUTS</b> uses the slope to glide a long way in one step.</p>
    <p>Below is a real chain on the posterior of the appliances, in two of its three parameters. Each point is a whole hazard curve. Step through it, and watch the share of bathtubs settle.</p>`,
  start: { example: "appliances", panels: ["answer"], chains: 4 },
  dials: [
    {
      label: "Sampler",
      options: [
        ["Metropolis", { sampler: "metropolis", draws: 5000 }],
        ["Gibbs", { sampler: "gibbs", draws: 1000 }],
        ["NUTS", { sampler: "nuts", draws: 1000 }],
      ],
    },
  ],
  reading: ({ posterior }) =>
    `Over four chains, ${chanceOf("bathtub", posterior)} of the steps are bathtubs. The samplers walk differently, and should agree on that to within a few points.`,
  figure: (result) => html`<learn-walk .posterior=${result?.posterior}></learn-walk>`,
  question: {
    text: "The four Metropolis chains take 20,000 steps in all. How many independent draws are they worth?",
    choices: ["All 20,000", "About half", "A fifth or fewer"],
    right: 2,
    dials: [0],
    explain: ({ posterior: { diagnostics } }) =>
      `They are worth about ${decimals(diagnostics.ess, 0)}. Each step starts where the last one ended, so it tells you little that is new. This figure is the effective sample size, and it, not the number of steps, sets how far the answer can be trusted.`,
  },
};
