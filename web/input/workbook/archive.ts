// Reads the XML parts of a zipped workbook.

import { Inflate, strFromU8 } from "fflate";
import { Parser } from "saxen";
import { checkLimit } from "../limits";
import { ReadError, type Reading } from "../reading";

type Entry = { deflated: boolean; size: number; bytes: Uint8Array };

export type Attribute = (name: string) => string | undefined;

/** Names of tags and attributes come without their prefixes. */
export type XmlVisitor = {
  open?(tag: string, attribute: Attribute): void;
  text?(text: string): void;
  close?(tag: string): void;
  /** Asked between pieces: true ends the reading. */
  done?(): boolean;
};

export const damaged = () =>
  new ReadError("bad-workbook", "The workbook is damaged or incomplete. Save it again, or export it as CSV.");

const local = (name: string) => name.slice(name.indexOf(":") + 1);

/** Reads the zip file's directory, which gives each part's size before anything is unpacked. */
function entriesOf(bytes: Uint8Array): Map<string, Entry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const [short, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  const wide = (at: number) => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (long(end) !== 0x06054b50) if (--end < bytes.length - 66_000) throw damaged();

  const entries = new Map<string, Entry>();
  let at = long(end + 16) === 0xffffffff ? wide(wide(end - 12) + 48) : long(end + 16);
  for (let left = short(end + 10); left > 0 && long(at) === 0x02014b50; left--) {
    const [name, extra] = [at + 46, at + 46 + short(at + 28)];
    // In Zip64, a field that is all ones stands for the next wide one of the first extra block.
    let next = extra - 4;
    const [size = 0, packed = 0, header = 0] = [24, 20, 42].map((offset) => {
      if (long(at + offset) !== 0xffffffff) return long(at + offset);
      next += 8;
      return wide(next);
    });
    const start = header + 30 + short(header + 26) + short(header + 28);
    const path = strFromU8(bytes.subarray(name, extra)).replaceAll("\\", "/").toLowerCase();
    entries.set(path, { deflated: short(at + 10) !== 0, size, bytes: bytes.subarray(start, start + packed) });
    at = extra + short(at + 30) + short(at + 32);
  }
  return entries;
}

/** A zip file of XML parts, each read as a stream so that a large sheet neither stalls the page nor fills the memory. */
export class Archive {
  readonly #entries: Map<string, Entry>;

  constructor(
    bytes: Uint8Array,
    readonly reading: Reading,
  ) {
    try {
      this.#entries = entriesOf(bytes);
    } catch {
      throw damaged();
    }
    checkLimit(
      "unpackedBytes",
      [...this.#entries.values()].reduce((sum, { size }) => sum + size, 0),
    );
  }

  has(path: string): boolean {
    return this.#entries.has(path.toLowerCase());
  }

  async visit(path: string, visitor: XmlVisitor): Promise<void> {
    const entry = this.#entries.get(path.toLowerCase());
    if (!entry) throw damaged();
    const parser = new Parser()
      .on("openTag", (tag, attributes, decode) => {
        let all: Record<string, string> | undefined;
        visitor.open?.(local(tag), (name) => {
          all ??= attributes();
          const value =
            all[name] ?? (name.length > 1 ? all[Object.keys(all).find((key) => local(key) === name) ?? ""] : undefined);
          return value && decode(value);
        });
      })
      .on("text", (text, decode) => visitor.text?.(decode(text)))
      .on("cdata", (text) => visitor.text?.(text))
      .on("closeTag", (tag) => visitor.close?.(local(tag)));

    const decoder = new TextDecoder();
    const pieces: Uint8Array[] = [];
    const inflate = new Inflate((piece) => pieces.push(piece));
    // A step unpacks to at most a thousand times its size.
    const [step, slice] = [1 << 12, 1 << 16];
    let size = 0;
    try {
      for (let at = 0; at < entry.bytes.length; at += step) {
        const packed = entry.bytes.subarray(at, at + step);
        if (entry.deflated) inflate.push(packed, at + step >= entry.bytes.length);
        else pieces.push(packed);
        for (const piece of pieces.splice(0)) {
          size += piece.length;
          if (size > entry.size) throw damaged();
          for (let from = 0; from < piece.length; from += slice) {
            parser.write(decoder.decode(piece.subarray(from, from + slice), { stream: true }));
            if (visitor.done?.()) return;
            await this.reading.pace();
          }
        }
      }
      parser.end();
    } catch (error) {
      throw error instanceof ReadError || this.reading.signal?.aborted ? error : damaged();
    }
  }
}
