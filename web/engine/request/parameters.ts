// Checks named parameter values against a model, and orders them as the core does.

import type * as Core from "#operations";
import type { ModelInfo, ParameterInfo } from "../../types";
import { InputError } from "../input-error";
import { shown } from "./data";
import { modelAsAsked, parametersOf, specOf, withImpliedOptions } from "./layout";

export const RANGES: Record<ParameterInfo["range"], [holds: (value: number) => boolean, words: string]> = {
  positive: [(value) => value > 0, "positive"],
  "non-negative": [(value) => value >= 0, "0 or more"],
  real: [() => true, "a number"],
  fraction: [(value) => value > 0 && value < 1, "between 0 and 1"],
};

export function modelNamed(models: readonly ModelInfo[], id: string): ModelInfo {
  const model = models.find((candidate) => candidate.id === id);
  if (model) return model;
  throw new InputError(
    "unknown-model",
    `Unknown model ${shown(id)}. The models are ${models.map(({ id }) => id).join(", ")}.`,
  );
}

/** Refuses any of `given` that the model does not have. */
export function requireKnown(model: ModelInfo, names: string[], given: string[]): void {
  const unknown = given.find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new InputError(
    "unknown-parameter",
    `The model ${model.id} has no parameter ${shown(unknown)}. It has ${names.join(", ")}.`,
  );
}

/** Values for some of the model's parameters and coefficients, in order; `null` for the others. */
export function someValues(
  model: ModelInfo,
  values: Record<string, number>,
  coefficients: string[] = [],
): (number | null)[] {
  const parameters = parametersOf(model, coefficients);
  const names = parameters.map(({ name }) => name);
  const given = new Map(Object.entries(values));
  requireKnown(model, names, [...given.keys()]);
  for (const { name, range, above, role } of parameters) {
    const value = given.get(name);
    const [holds, words] = RANGES[range];
    if (value === undefined || (role === "cure" && value === 0)) continue;
    const refuse = (rule: string) =>
      new InputError("bad-parameter", `The parameter ${name} must ${rule}.`, { parameter: name });
    if (!holds(value)) throw refuse(`be ${words}, not ${value}`);
    if (above !== undefined && value < (given.get(above) ?? 0)) {
      throw refuse(`not be less than ${above}. Swap the two components`);
    }
  }
  return names.map((name) => given.get(name) ?? null);
}

/** Values for all of the law's parameters, in order. */
export function allValues(model: ModelInfo, values: Record<string, number>): number[] {
  return someValues(model, values).map((value, index) => {
    if (value !== null) return value;
    throw new InputError(
      "missing-parameter",
      `The model ${model.id} needs a value for ${model.parameters[index]?.name}.`,
    );
  });
}

/** A law whose parameters are all given, in the core's terms. A `cure` or `threshold` among them adds that wrapper. */
export function knownModel(
  models: readonly ModelInfo[],
  id: string,
  given: Record<string, number>,
): { spec: Core.ModelSpecInput; values: number[] } {
  const options = withImpliedOptions({ cure: "cure" in given, threshold: "threshold" in given }, Object.keys(given));
  return { spec: specOf(id, options), values: allValues(modelAsAsked(modelNamed(models, id), options), given) };
}
