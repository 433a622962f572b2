// Gupta and Wu: the exponentiated Weibull law by maximum likelihood.
import { decimals, figure } from "../../../words/numbers";
import { ownEngine } from "../calculator";
import type { Paper, Row } from "./paper";
import { estimate, fittedTurn, sampledTurn } from "./rows";

const againstWeibull = (name: string, test: "likelihoodRatio" | "wald", printed: string): Row => [
  `${name} against the Weibull`,
  printed,
  async ({ data, fit }) => {
    const { nested } = await (await ownEngine()).check({ data, model: fit.model, replicates: 0 });
    return figure(nested.find(({ model }) => model === "weibull")?.[test]?.statistic);
  },
];

export const guptaWu: Paper = {
  id: "gupta-wu",
  title: "Gupta and Wu",
  citation: "Gupta and Wu, Analyzing survival data by proportional reversed hazard model.",
  about:
    "Fits the exponentiated Weibull by maximum likelihood to a bathtub and to a peak, with confidence bands and tests against the Weibull. Our Bayesian figures use the default priors.",
  examples: [
    {
      title: "Aarset’s devices",
      settings: { example: "aarset", model: "exp-weibull" },
      rows: [
        estimate("shape", "4.956"),
        estimate("power", "0.139"),
        estimate("scale", "91.164"),
        [
          "Log-likelihood",
          "not given",
          async ({ data, fit }) => {
            const fixed = { shape: 4.956, power: 0.139, scale: 91.164 };
            const printed = await (await ownEngine()).fit({ data, model: fit.model, fixed, times: [] });
            return `${decimals(printed.loglik, 2)} at their point; ${decimals(fit.loglik, 2)} in the limit`;
          },
        ],
        fittedTurn("16.78"),
        sampledTurn("minimum", "not given"),
      ],
      why: "This likelihood has no maximum. It keeps rising along a ridge, towards the power-function law, and the printed point is one place on the way. Standard errors taken there mean nothing; the posterior still gives an interval.",
    },
    {
      title: "Head and neck cancer",
      settings: { example: "head-neck", model: "exp-weibull" },
      rows: [
        estimate("shape", "0.3105 (0.0087)"),
        estimate("power", "15.185 (2.13)"),
        fittedTurn("100 days; printed as 3.30 months"),
        againstWeibull("Likelihood ratio", "likelihoodRatio", "7.71"),
        againstWeibull("Wald statistic", "wald", "44.5"),
      ],
      why: "The printed point lies just below the top of a very flat ridge, so the parameters differ while the curve and its peak hardly do. The paper’s information matrix is wrong, which makes its standard errors far too small and its Wald statistic far too large. On such a ridge, trust the likelihood ratio.",
    },
  ],
};
