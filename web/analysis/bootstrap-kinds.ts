// The four kinds of bootstrap interval that the page offers.
import type { FitRequest } from "../types";

type BootstrapKind = { id: string; name: string; meaning: string; request: FitRequest["bootstrap"] };

const SOURCES = [
  ["cases", "Resampled rows", "from refitting 1,000 resamples of the rows"],
  ["parametric", "Parametric", "from refitting 1,000 data sets simulated from the fit"],
] as const;
const METHODS = [
  ["percentile", "percentile", ""],
  ["bca", "BCa", ", corrected for bias and skew (BCa)"],
] as const;

export const BOOTSTRAP_KINDS = SOURCES.flatMap(([resample, source, how]) =>
  METHODS.map(
    ([method, name, correction]): BootstrapKind => ({
      id: `${resample}-${method}`,
      name: `${source}, ${name}`,
      meaning: `${how}${correction}.`,
      request: { resample, method },
    }),
  ),
);

export const bootstrapKind = (id: string | undefined) =>
  BOOTSTRAP_KINDS.find((kind) => kind.id === id) ?? (BOOTSTRAP_KINDS[0] as BootstrapKind);
