/** A law with parameters drawn across its shapes. */
export function randomLaw({ id, parameters }, uniform) {
  const draw = { real: () => 3 * uniform() - 1.5, fraction: () => 0.05 + 0.9 * uniform() };
  const values = {};
  for (const { name, range } of parameters) values[name] = draw[range]?.() ?? Math.exp(3 * uniform() - 1.5);
  for (const { name, above } of parameters) {
    if (values[name] < values[above]) [values[name], values[above]] = [values[above], values[name]];
  }
  return { model: id, parameters: values };
}

export const weibull = (shape, scale = 1) => ({ model: "weibull", parameters: { shape, scale } });
export const exponential = (scale) => ({ model: "exponential", parameters: { scale } });
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
