/**
 * The core's operations, by the names that wasm/ exposes them under. The module that calls one declares it:
 *
 *     declare module "./operations" {
 *       interface Operations { describe(request: CoreRequest): Packed<CoreResult> }
 *     }
 */
// biome-ignore lint/suspicious/noEmptyInterface: filled by declaration merging
export interface Operations {}

/** A result as the core gives it: every list of numbers is a Float64Array. */
export type Packed<T> = T extends number[]
  ? number[] extends T
    ? Float64Array
    : T
  : T extends Float64Array
    ? T
    : T extends object
      ? { [Key in keyof T]: Packed<T[Key]> }
      : T;

export type Unpacked<T> = T extends Float64Array
  ? number[]
  : T extends object
    ? { [Key in keyof T]: Unpacked<T[Key]> }
    : T;

/** The same result with plain arrays, as the public interface has them. */
export function unpacked<T>(value: T): Unpacked<T> {
  if (value instanceof Float64Array) {
    const list = new Array<number>(value.length);
    for (let i = 0; i < value.length; i++) list[i] = value[i] as number;
    return list as Unpacked<T>;
  }
  if (Array.isArray(value)) return value.map(unpacked) as Unpacked<T>;
  if (typeof value !== "object" || value === null) return value as Unpacked<T>;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, unpacked(item)])) as Unpacked<T>;
}
