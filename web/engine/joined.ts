/** Typed arrays of one kind, end to end in a new one. */
export function joined<Whole extends Float64Array | Uint8Array>(
  Kind: new (length: number) => Whole,
  parts: ArrayLike<number>[],
): Whole {
  const whole = new Kind(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
