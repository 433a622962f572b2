/** A seeded stream of numbers in (0, 1): Lehmer's generator, which is plenty for making test data. */
export function uniforms(seed) {
  let state = ((seed * 7919) % 2147483646) + 1;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  next();
  next();
  return next;
}

/** Exponentiated Weibull lifetimes, censored by uniform ages up to `watchedFor`. */
export function lifetimes(seed, size, { shape, power = 1, scale = 1 }, watchedFor = Infinity) {
  const next = uniforms(seed);
  const time = new Float64Array(size);
  const status = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    const life = scale * (-Math.log1p(-(next() ** (1 / power)))) ** (1 / shape);
    time[i] = Math.min(life, watchedFor * next());
    status[i] = Number(time[i] === life);
  }
  return { time, status };
}
