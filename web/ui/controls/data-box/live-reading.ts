// Reads the data as it is typed.

import { nextTask } from "../../../engine/runtime/next-task";
import { type ReadResult, readData } from "../../../input";
import type { ReadError } from "../../../input/reading";
import type { DataSource } from "../../state/source";
import { pause } from "../../widgets/pacing";

export type Outcome = { result?: ReadResult; fault?: ReadError };

/** A fault waits for a pause in the typing, since it may be half a number. So does the reading of a long text. */
const TYPING_PAUSE = 250;
const LONGEST_READ_AT_EACH_KEY = 50_000;

let isCold = true;

/** Reads a source that a newer one may overtake, and then gives nothing. */
export async function readLive(source: DataSource, typed: boolean, signal: AbortSignal): Promise<Outcome | undefined> {
  const given = "text" in source ? source.text : source.bytes;
  const paused = typed ? pause(TYPING_PAUSE) : undefined;
  if (given.length > LONGEST_READ_AT_EACH_KEY) await paused;
  // The first reading is slow, and so is the first render that asks for it.
  if (isCold) await nextTask();
  isCold = false;
  const outcome: Outcome = await readData(given, source.options, { signal }).then(
    (result) => ({ result }),
    (fault: ReadError) => ({ fault }),
  );
  if (outcome.fault) await paused;
  return signal.aborted ? undefined : outcome;
}
