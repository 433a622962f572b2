// Unpacks the embedded WebAssembly. The first Worker does it, as it would be the main thread's longest task.
import { XzReadableStream } from "xz-decompress";
import { joined } from "../joined";
import { fromBase64 } from "./base64";

export async function unpack(packed: string): Promise<Uint8Array<ArrayBuffer>> {
  const source = new ReadableStream<Uint8Array>({
    start(controller) {
      controller.enqueue(fromBase64(packed));
      controller.close();
    },
  });
  // A Response would gather the chunks, but Node takes longer to load that class than to unpack.
  const reader = new XzReadableStream(source).getReader();
  const chunks: Uint8Array[] = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) chunks.push(next.value);
  return joined(Uint8Array, chunks);
}
