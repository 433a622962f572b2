// Data that a host page gives: by script, as content, or by address.
import { InputError } from "../../engine/input-error";
import { openFile } from "../state/open-file";
import { openAnalysis } from "../state/saved-analysis";
import { type DataSource, textSource } from "../state/source";
import type { Opened } from "../state/stored";

/** An element's text content, without the indentation that the surrounding HTML gave it. */
export function sourceOfContent(content: string): DataSource | null {
  if (content.trim() === "") return null;
  const text = content.replace(/^(?:[ \t]*\r?\n)+/, "").trimEnd();
  const indent = /^[ \t]*/.exec(text)?.[0] ?? "";
  const lines = text.split("\n").map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
  return textSource(lines.join("\n"), {});
}

/** The data, or the saved analysis, at an address that the host page gave. */
export async function fetchGiven(address: string, signal: AbortSignal): Promise<Opened> {
  const refuse = (cause: string) => new InputError("src", `The data at “${address}” could not be loaded: ${cause}.`);
  const response = await fetch(address, { signal }).catch(() => {
    throw refuse("it is unreachable, or its host does not allow this page to read it");
  });
  if (!response.ok) throw refuse(`the server answered ${response.status}`);
  const name = address.split(/[?#]/)[0]?.split("/").pop()?.slice(0, 80) || "data";
  const file = new File([await response.blob()], name);
  return (await openAnalysis(file)) ?? { patch: { source: await openFile(file) }, faults: [] };
}
