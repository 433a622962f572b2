// The state with its data, as JSON.
import * as v from "valibot";
import { fromBase64 } from "../../engine/runtime/base64";
import { checkOptions } from "../../input/options";
import { parseFields, printFields } from "./fields";
import { type DataSource, textSource } from "./source";
import type { State } from "./state";

const isRecord = (value: unknown) => typeof value === "object" && value !== null && !Array.isArray(value);

const schema = v.object({
  fields: v.custom<Record<string, string>>(
    (fields) => isRecord(fields) && Object.values(fields as object).every((field) => typeof field === "string"),
  ),
  source: v.optional(
    v.object({
      text: v.optional(v.string()),
      base64: v.optional(v.string()),
      options: v.optional(v.custom<DataSource["options"]>(isRecord), {}),
      name: v.optional(v.string()),
    }),
  ),
});

/** The state as JSON: the one form that local storage, links and saved analyses all hold. */
export type StoredState = v.InferOutput<typeof schema>;
/** A change of state, and a sentence for each field that could not be read. */
export type Opened = { patch: Partial<State>; faults: string[] };

const PIECE = 0x8000;
const encoded = new WeakMap<Uint8Array, string>();

export function toBase64(bytes: Uint8Array): string {
  let letters = "";
  for (let at = 0; at < bytes.length; at += PIECE) letters += String.fromCharCode(...bytes.subarray(at, at + PIECE));
  return btoa(letters);
}

function packSource(source: DataSource): StoredState["source"] {
  if ("text" in source) return source;
  const { bytes, ...rest } = source;
  const base64 = encoded.get(bytes) ?? toBase64(bytes);
  encoded.set(bytes, base64);
  return { ...rest, base64 };
}

function unpackSource({ text, base64, options, name }: NonNullable<StoredState["source"]>): DataSource {
  checkOptions(options);
  if (text !== undefined) return textSource(text, options, name);
  if (base64 === undefined) throw new TypeError("The source holds no data.");
  return { bytes: fromBase64(base64), options, name: name ?? "" };
}

export function packState(state: State): StoredState {
  return {
    fields: Object.fromEntries(printFields(state)),
    source: state.source ? packSource(state.source) : undefined,
  };
}

/** Throws if it is not a stored state. */
export function unpackState(stored: unknown): Opened {
  const { fields, source } = v.parse(schema, stored);
  const { patch, faults } = parseFields(Object.entries(fields));
  return { patch: source ? { ...patch, source: unpackSource(source) } : patch, faults };
}
