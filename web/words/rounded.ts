// Ages and shares as warnings print them.

import { grouped } from "./grouped";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Such as 10⁻⁷. */
export const powerOfTen = (exponent: number) =>
  `10${String(exponent)
    .replace("-", "⁻")
    .replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(Number(digit)))}`;

/** An age in a warning, to three significant figures: 0.3, 12,300 or 1.23×10⁸. */
export function rounded(age: number): string {
  if (age === Infinity) return "∞";
  const value = Number(age.toPrecision(3));
  if (value === 0 || (value >= 1e-4 && value < 1e7)) return value >= 1000 ? grouped(value) : String(value);
  const [mantissa, exponent] = value.toExponential().split("e");
  return `${mantissa === "1" ? "" : `${mantissa}×`}${powerOfTen(Number(exponent))}`;
}

/** A share of random draws, which rounding must not make look certain or impossible. */
export function percentage(share: number): string {
  if (share > 0 && share < 0.005) return "<1%";
  return share >= 0.995 && share < 1 - 1e-9 ? ">99%" : `${Math.round(100 * share)}%`;
}
