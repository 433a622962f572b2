// Decodes the embedded WebAssembly from base 64.
export function fromBase64(encoded: string): Uint8Array<ArrayBuffer> {
  // Newer browsers decode natively, many times faster.
  const native = (Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> }).fromBase64;
  if (native) return native(encoded);
  const text = atob(encoded);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
