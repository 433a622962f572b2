// Keeps the main thread's tasks short.
export const pause = (milliseconds: number) => new Promise<void>((resolve) => setTimeout(resolve, milliseconds));

/** A task takes on no further chore after this long. */
const SLICE_MS = 6;
const waiting = new Set<() => void>();
let isScheduled = false;

function scheduleSlice() {
  const { scheduler } = globalThis as { scheduler?: { postTask?(task: () => void, options: object): unknown } };
  if (scheduler?.postTask) scheduler.postTask(runSlice, { priority: "background" });
  else setTimeout(runSlice);
}

function runSlice() {
  const end = performance.now() + SLICE_MS;
  try {
    for (const chore of waiting) {
      waiting.delete(chore);
      chore();
      if (performance.now() > end) break;
    }
  } finally {
    isScheduled = waiting.size > 0;
    if (isScheduled) scheduleSlice();
  }
}

/** Runs chores in order, in short tasks that give way to input and to the Workers. One that already waits runs once. */
export function whenFree(chore: () => void) {
  waiting.add(chore);
  if (!isScheduled) scheduleSlice();
  isScheduled = true;
}
