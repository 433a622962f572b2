// Thins and gathers columns of draws.
import type * as Core from "#operations";

/** At most `most` values, at even steps. */
export function thinned(values: Float64Array, most: number): Float64Array {
  if (values.length <= most) return values;
  const picked = new Float64Array(most);
  for (let i = 0; i < most; i++) picked[i] = values[Math.floor((i * values.length) / most)] as number;
  return picked;
}

export const shapeDrawsFrom = (column: (key: keyof Core.ShapeDraws) => Float64Array): Core.ShapeDraws => ({
  shape: column("shape"),
  logMinimum: column("logMinimum"),
  logMaximum: column("logMaximum"),
});
