import type * as Core from "#operations";

export function joined(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** `count` values at even steps, with repeats if there are fewer. */
export function spaced(values: Float64Array, count: number): Float64Array {
  if (count === values.length) return values;
  const picked = new Float64Array(count);
  for (let i = 0; i < count; i++) picked[i] = values[Math.floor((i * values.length) / count)] as number;
  return picked;
}

export const thinned = (values: Float64Array, most: number) => spaced(values, Math.min(most, values.length));

export const shapeDrawsFrom = (column: (key: keyof Core.ShapeDraws) => Float64Array): Core.ShapeDraws => ({
  shape: column("shape"),
  logMinimum: column("logMinimum"),
  logMaximum: column("logMaximum"),
});
