// Compiles the WebAssembly, once for all Workers of all engines.
import { EngineError } from "../engine-error";

export type CoreModule = { module: WebAssembly.Module; bytes: Uint8Array };

let compiled: Promise<CoreModule> | undefined;

export const noWebAssemblyError = (cause: unknown) =>
  new EngineError(
    "no-webassembly",
    "Hazardscope needs WebAssembly with SIMD, which this browser lacks or this page forbids. " +
      "Try a current Chrome, Edge, Firefox or Safari; a content security policy must allow 'wasm-unsafe-eval'.",
    { cause },
  );

async function compile(bytes: Uint8Array): Promise<CoreModule> {
  try {
    return { module: await WebAssembly.compile(bytes as BufferSource), bytes };
  } catch (cause) {
    throw noWebAssemblyError(cause);
  }
}

/** There is none until a Worker has unpacked the bytes. */
export function coreModule(unpacked?: Uint8Array): Promise<CoreModule> | undefined {
  if (unpacked) compiled ??= compile(unpacked);
  return compiled;
}
