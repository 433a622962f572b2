// Niyama, Moala and Oikawa: Bayesian analysis of the generalized modified Weibull law.
import { decimals, figure, span } from "../../../words/numbers";
import type { Paper, Row } from "./paper";
import { estimate, mean, scored } from "./rows";

const model = "gen-modified-weibull";

const dic = (name: string, law: string, printed: string): Row => [
  `DIC of ${name}`,
  printed,
  async (result) => decimals((await scored(result, { model: law })).dic),
  2,
];

export const niyama: Paper = {
  id: "niyama",
  title: "Niyama and others",
  citation: "Niyama, Moala and Oikawa, Bayesian analysis of generalized modified Weibull distribution.",
  about:
    "Fits a law with four parameters under flat and nearly flat priors. With this law such priors give a posterior that is improper, or nearly so, and a chain’s result then depends on how far it happened to wander. So we use the default priors, beside the figures printed for gamma priors.",
  examples: [
    {
      title: "Aarset’s devices",
      settings: { example: "aarset", model },
      rows: [
        estimate("shape", "3.1245 (0.3440)"),
        estimate("growth", "0.1515 (0.0199)"),
        mean("shape", "2.892 (0.734)"),
        mean("growth", "0.1644 (0.0392)"),
        mean("power", "0.0874 (0.0153)"),
        dic("this law", model, "445.2"),
        dic("the exponentiated Weibull", "exp-weibull", "463.6"),
      ],
      why: "The likelihood has no maximum, only a ridge that keeps rising, so the printed estimate is where a search stopped. Our posterior runs along the same ridge, and is much wider than printed. The conclusion stands: this law fits better than the exponentiated Weibull.",
    },
    {
      title: "Leukaemia, with age as a covariate",
      settings: { example: "leukaemia", model },
      rows: [
        mean("shape", "0.3292 (0.0447)"),
        mean("growth", "0.0276 (0.0042)"),
        mean("power", "8.259 (2.52)"),
        [
          "Coefficient of age (95%)",
          "−0.0117 (−0.0205 to −0.0032)",
          ({
            posterior: {
              parameters: { age },
            },
          }) => `${figure(age?.mean)} (${span(age?.lower ?? null, age?.upper ?? null)})`,
        ],
      ],
      why: "We cannot reproduce this one: the printed estimate is not a maximum for the data as printed, which marks no censoring. The two coefficients are also on different scales, since the paper’s acts on scale^shape and ours on the scale. Both point to shorter lives for older patients.",
    },
  ],
};
