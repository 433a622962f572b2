/** A whole number with commas. toLocaleString would load locale data, which stalls a page's start for 40 ms. */
export function grouped(count: number | string): string {
  const digits = String(count);
  return digits.length > 3 ? digits.replace(/\B(?=(\d{3})+$)/g, ",") : digits;
}
