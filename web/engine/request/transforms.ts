// Life-stress relationships of accelerated tests (Nelson 1990, chapter 2), as recodings of a covariate's column.

import type { Transform } from "../../types";

/** In electronvolts per kelvin, so that an Arrhenius coefficient is an activation energy in eV. */
const BOLTZMANN = 8.617333262e-5;
const ABSOLUTE_ZERO = -273.15;

/** Each takes values above `least`, which `needs` says in words. */
export const TRANSFORMS: Record<Transform, { least: number; needs: string; of: (value: number) => number }> = {
  log: { least: 0, needs: "positive", of: Math.log },
  arrhenius: {
    least: ABSOLUTE_ZERO,
    needs: "a temperature in °C above absolute zero",
    of: (celsius) => 1 / (BOLTZMANN * (celsius - ABSOLUTE_ZERO)),
  },
};
