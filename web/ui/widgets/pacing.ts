// Keeps the main thread's tasks short.
export const pause = (milliseconds: number) => new Promise<void>((resolve) => setTimeout(resolve, milliseconds));

/** A task takes on no further chore after this long. */
const SLICE_MS = 6;

/** Runs chores in order, in short tasks that give way to input. One that already waits runs once. */
function choreQueue(priority: "user-blocking" | "background") {
  const waiting = new Set<() => void>();
  let isScheduled = false;

  function scheduleSlice() {
    const { scheduler } = globalThis as { scheduler?: { postTask?(task: () => void, options: object): unknown } };
    if (scheduler?.postTask) scheduler.postTask(runSlice, { priority });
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

  return (chore: () => void) => {
    waiting.add(chore);
    if (!isScheduled) scheduleSlice();
    isScheduled = true;
  };
}

/** Also gives way to painting and to the Workers. */
export const whenFree = choreQueue("background");

/** The browser holds its next frame back a while for these, and so paints what they all change at once. */
export const beforeNextFrame = choreQueue("user-blocking");
