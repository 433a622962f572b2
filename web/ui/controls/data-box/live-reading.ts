// Reads the data as it is typed.

import { nextTask } from "../../../engine/runtime/next-task";
import { reconsidered } from "../../state/answers";
import { type Outcome, readSource } from "../../state/reading";
import { contentOf, type DataSource } from "../../state/source";
import { pause } from "../../widgets/pacing";

/** How the user has changed a source, if at all. */
export type Change = "typed" | "chosen" | undefined;

/** A fault waits for a pause in the typing, since it may be half a number. So does the reading of a long text. */
const TYPING_PAUSE = 250;
const LONGEST_READ_AT_EACH_KEY = 50_000;

let isCold = true;

/**
 * Reads a source that a newer one may overtake, and then gives nothing. If a change has unsettled an answer to the
 * reader, it gives the source that is to be read instead.
 */
export async function readLive(
  source: DataSource,
  change: Change,
  signal: AbortSignal,
): Promise<(Outcome & { instead?: DataSource }) | undefined> {
  const paused = change === "typed" ? pause(TYPING_PAUSE) : undefined;
  if (contentOf(source).length > LONGEST_READ_AT_EACH_KEY) await paused;
  // The first reading is slow, and so is the first render that asks for it.
  if (isCold) await nextTask();
  isCold = false;
  const instead = change ? await reconsidered(source, signal) : source;
  if (instead !== source) return signal.aborted ? undefined : { instead };
  const outcome = await readSource(source, signal);
  if (outcome.fault) await paused;
  return signal.aborted ? undefined : outcome;
}
