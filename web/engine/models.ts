// `models`: the core's registry of laws, with each default prior in words.

import type * as Core from "#operations";
import type { ModelInfo } from "../types";

const CENTRE = "c is the mean log time of the data";

function coordinateOf(parameter: Core.ParameterSpec, all: Core.ParameterSpec[]): string {
  const { name, range, multipliedBy, location, signedRate } = parameter;
  if (signedRate) return `${name} · exp(c)`;
  if (location) return `log ${location}`;
  if (multipliedBy >= 0) return `log(${all[multipliedBy]?.name} · ${name})`;
  return range === "real" ? name : `${range === "fraction" ? "logit" : "log"} ${name}`;
}

function priorOf(parameter: Core.ParameterSpec, all: Core.ParameterSpec[]): string {
  const { timePower, prior } = parameter;
  const centre =
    timePower === 0 ? "" : `${timePower < 0 ? "-" : ""}${Math.abs(timePower) === 1 ? "" : Math.abs(timePower)}c`;
  const shift = prior.mean === 0 ? "" : ` ${prior.mean < 0 ? "-" : "+"} ${Math.abs(prior.mean)}`;
  const mean = (centre ? centre + shift : String(prior.mean)).replaceAll("-", "−");
  return `${coordinateOf(parameter, all)} ~ normal(${mean}, ${prior.sd})`;
}

export function modelInfo({ about, parameters }: Core.LawListing): ModelInfo {
  const described = parameters.map((parameter) => {
    const { name, range, signedRate } = parameter;
    const timePower = signedRate ? -1 : parameter.timePower;
    const above = parameters[parameter.above]?.name;
    return { name, range, timePower, ...(above ? { above } : {}), defaultPrior: priorOf(parameter, parameters) };
  });
  const order = described.flatMap(({ name, above }) => (above ? [`${above} < ${name}`] : []));
  return {
    ...about,
    parameters: described,
    defaultPrior: [...described.map(({ defaultPrior }) => defaultPrior), ...order, CENTRE].join("; "),
  };
}
