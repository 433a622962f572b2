// Unpacks and compiles the WebAssembly, once for all Workers.
import { XzReadableStream } from "xz-decompress";
import { packedCore } from "#embedded";
import { EngineError } from "../engine-error";
import { fromBase64 } from "./base64";
import { nextTask } from "./next-task";

export type CoreModule = { module: WebAssembly.Module; bytes: Uint8Array };

let compiled: Promise<CoreModule> | undefined;

async function compile(): Promise<CoreModule> {
  // Unpacking is a task of its own, during which the first Worker boots.
  await nextTask();
  const packed = fromBase64(packedCore);
  try {
    const source = new ReadableStream<Uint8Array>({
      start(controller) {
        controller.enqueue(packed);
        controller.close();
      },
    });
    const buffer = await new Response(new XzReadableStream(source)).arrayBuffer();
    return { module: await WebAssembly.compile(buffer), bytes: new Uint8Array(buffer) };
  } catch (cause) {
    throw new EngineError(
      "no-webassembly",
      "Hazardscope needs WebAssembly with SIMD, which this browser lacks or this page forbids. " +
        "Try a current Chrome, Edge, Firefox or Safari; a content security policy must allow 'wasm-unsafe-eval'.",
      { cause },
    );
  }
}

/** Compiled once, for all Workers of all engines. */
export function coreModule(): Promise<CoreModule> {
  compiled ??= compile();
  return compiled;
}
