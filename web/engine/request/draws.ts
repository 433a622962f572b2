// Checks the draws of a posterior that is given back as a source.

import type { Numbers, ParameterInfo } from "../../types";
import { InputError } from "../input-error";
import type { Prepared } from "./analysis";
import { isObject } from "./schemas";

/** A weight that was drawn can round to 1. */
const ALLOWS: Record<ParameterInfo["range"], (draw: number) => boolean> = {
  positive: (draw) => draw > 0,
  "non-negative": (draw) => draw >= 0,
  real: () => true,
  fraction: (draw) => draw > 0 && draw <= 1,
};

/** A column for each of the model's parameters and coefficients, from a posterior's `draws`; one value if it is fixed. */
export function checkedDraws({ parameters, core }: Prepared, draws: unknown): Float64Array[] {
  const given = new Map(Object.entries(isObject(draws) ? draws : {}));
  const lengths = new Set<number>();
  return parameters.map(({ name, range }, index) => {
    const fixed = core.fixed[index];
    if (typeof fixed === "number") return Float64Array.of(fixed);
    const column = given.get(name) as Numbers | undefined;
    if (!isObject(column) || !(column.length > 0) || lengths.add(column.length).size > 1) {
      throw new InputError("bad-request", `"from.draws" must hold equally long lists, as sample gives; see ${name}.`);
    }
    const allows = ALLOWS[range];
    for (let i = 0; i < column.length; i++) {
      if (Number.isFinite(column[i]) && allows(column[i] as number)) continue;
      throw new InputError(
        "bad-request",
        `"from.draws" has been altered: draw ${i + 1} is no possible value of ${name}.`,
      );
    }
    return column instanceof Float64Array ? column : Float64Array.from(column);
  });
}
