// What a model with covariates takes for granted.
import { VOCABULARIES } from "./vocabulary";

/** A clause, for covariates that multiply `effect`. With a cure fraction they act only on those who are not cured. */
export function assumptionInWords(effect: string, cure = false, { units, fail } = VOCABULARIES.parts): string {
  const among = cure ? ` of the ${units} that can ${fail}` : "";
  const consequence = "so the hazard has one shape for all, and survival curves cannot cross";
  if (effect === "time") return `covariates only stretch or shrink the lives${among}, ${consequence}`;
  if (effect === "hazard")
    return `covariates multiply the hazard${among} by the same factor at every age, ${consequence}`;
  return `covariates change only the parameter ${effect}; the others are the same for all`;
}
