// Counts of units, from the data's own estimates.
import type { Empirical } from "../types";

type Counted = Pick<Empirical, "counts">;

/** Units known to have failed, at an age or between two. */
export const failuresIn = ({ counts }: Counted) => counts.failed + counts.interval;

export const unitsIn = (empirical: Counted) => failuresIn(empirical) + empirical.counts.running;
