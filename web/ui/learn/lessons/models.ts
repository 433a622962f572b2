import { html } from "lit";
import { decimals } from "../../../words/numbers";
import { ownEngine } from "../calculator";
import { chanceOf } from "../figures";
import type { Lesson } from "../lesson";

export const models: Lesson = {
  id: "models",
  title: "Choosing among models",
  text: html`
    <p>A model can only give answers that are in its vocabulary. Ask a Weibull law whether the hazard is a bathtub and it says no, whatever the data: it has no bathtubs to offer.</p>
    <p>A law with more parameters can say more, and always fits the data in hand at least as well as the simpler laws inside it, partly by fitting noise. The fair test is how well it would predict data that it has not seen. <b>AIC</b> estimates that by charging the fit for each parameter. Lower is better, and a gap under about 2 is a tie.</p>
    <p>When laws tie and yet disagree, you need not crown one. An <b>average</b> weights each law by how much it helps to predict, and so carries the doubt about the model into the answer.</p>`,
  start: { example: "appliances", panels: ["answer", "hazard", "survival"] },
  dials: [
    {
      label: "Model",
      options: [
        ["Exponentiated Weibull", { model: "exp-weibull" }],
        ["Weibull", { model: "weibull" }],
        ["Lognormal", { model: "lognormal" }],
        ["Exponential", { model: "exponential" }],
        ["Average of all", { model: "all" }],
      ],
    },
  ],
  reading({ comparison, fit, posterior }) {
    if (comparison)
      return `Averaged over ${comparison.models.length} laws, a bathtub is ${chanceOf("bathtub", comparison.average)} probable.`;
    const verdict = posterior.shapeProbabilities.bathtub
      ? `finds a bathtub ${chanceOf("bathtub", posterior)} probable`
      : "cannot be a bathtub";
    return `This law has an AIC of ${decimals(fit.aic)}, and ${verdict}.`;
  },
  question: {
    text: "The exponentiated Weibull finds a bathtub probable. The exponential law says that the rate never changes. By AIC, how does the exponential do on the appliances?",
    choices: ["Much worse", "About as well", "Much better"],
    right: 1,
    dials: [3],
    async explain({ data, fit }) {
      const rival = await (await ownEngine()).fit({ data, model: "exp-weibull", times: [] });
      return `Its AIC is ${decimals(fit.aic)}, against ${decimals(rival.aic)}: a tie. The bathtub is the most probable shape within one law, but 60 units cannot rule out a constant rate. Try “Average of all” to weigh every law at once.`;
    },
  },
};
