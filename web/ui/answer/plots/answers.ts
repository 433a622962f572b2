// The one or two answers that a chart shows: what the data alone says, and what the model says.
import type { Analysis } from "../../../analysis/analysis";
import { hazardOf } from "../../../analysis/analysis";
import type { PosteriorHazard } from "../../../types";
import type { Colour } from "../../chart/plot";
import { modelName } from "../../scene";

export type ChartedAnswer = { name: string; colour: Colour; result: Analysis["lead"]; hazard: PosteriorHazard };

/** The headline's answer first. The law-free one is of all the rows, so it is never set beside one kind of unit's. */
export function answersOf(shown: Analysis): [ChartedAnswer, ...ChartedAnswer[]] {
  const { lead, source, flexible, request } = shown;
  const charted = (result: Analysis["lead"]): ChartedAnswer => {
    // Where a law has its maximum-likelihood curve beside it, the key must tell the two apart.
    const name =
      result === flexible ? "Data alone" : result === lead && result.kind === "posterior" ? "Bayes" : modelName(shown);
    return { name, colour: result === flexible ? "series-2" : "bayes", result, hazard: hazardOf(result) };
  };
  const other = lead === source ? flexible : source;
  return !other || other === lead || request.covariates?.length ? [charted(lead)] : [charted(lead), charted(other)];
}

/** Maximum likelihood is drawn beside a law only where that law leads. */
export const fitBeside = ({ leads, quickFit }: Analysis) => (leads === "model" ? quickFit : undefined);
