// Mazucheli, Coelho-Barros and Achcar (2012): the turning point of the exponentiated Weibull hazard.
import { MAZUCHELI_RUN } from "../../../examples/presets";
import { percent } from "../../../words/numbers";
import type { Paper } from "./paper";
import { estimate, fittedTurn, mean, preset, sampledTurn } from "./rows";

export const mazucheli: Paper = {
  id: "mazucheli",
  title: "Mazucheli and others",
  citation: "Mazucheli, Coelho-Barros and Achcar (2012), REVSTAT 10(3).",
  about:
    "Finds the turning point of the exponentiated Weibull hazard, by maximum likelihood and by MCMC under vague gamma priors. For the turning point the paper prints a posterior mean, and we give the median.",
  examples: [
    {
      title: "Simulated data, with the scale fixed at 1",
      settings: preset("Mazucheli: scale fixed at 1", "mazucheli-simulated"),
      run: MAZUCHELI_RUN,
      rows: [
        estimate("shape", "0.8152 (0.0610)"),
        estimate("power", "3.8845 (0.5570)"),
        fittedTurn("3.9329"),
        mean("shape", "0.8102 (0.0617)"),
        mean("power", "3.8714 (0.5475)"),
        sampledTurn("maximum", "3.977 (2.556 to 5.258)"),
      ],
      why: "They agree closely; what is left may come from the rounding of the printed data. The paper’s text calls this hazard a bathtub, but it has a peak. The paper gives the estimated turning point no standard error, though the delta method can supply one.",
    },
    {
      title: "Appliances",
      settings: preset("Mazucheli: vague gamma", "appliances"),
      run: MAZUCHELI_RUN,
      rows: [
        estimate("shape", "1.9599 (0.6420)"),
        estimate("power", "0.3717 (0.1657)"),
        estimate("scale", "4.1595 (0.9794)"),
        fittedTurn("0.8865"),
        mean("shape", "1.7862 (0.3635)"),
        mean("scale", "4.0491 (0.6690)"),
        sampledTurn("minimum", "1.032 (0.180 to 2.332)"),
        [
          "Probability of a bathtub",
          "not given",
          ({ posterior }) => percent(posterior.shapeProbabilities.bathtub ?? 0),
        ],
      ],
      why: "The maximum-likelihood figures agree. The printed posterior is too narrow: ours matches numerical integration, which uses no chain. A sampler that moves one parameter at a time can fail in this way, by never reaching the ends of a long ridge.",
    },
  ],
};
