// Chart.js reads each option through layers of proxies, again for every tick and at every update, in case it is a
// function of the context. None of ours is, so these give it plain objects.

import { LineController, type Scale, type UpdateMode } from "chart.js";
import { isObject } from "chart.js/helpers";

type Options = Record<string, unknown>;

function contextFree(options: Options): Options {
  const copy: Options = { ...options, setContext: () => copy };
  for (const key in options) {
    if (isObject(options[key])) copy[key] = contextFree(options[key] as Options);
  }
  return copy;
}

/** An axis's `beforeUpdate`. The chart's configuration has the defaults merged in by then. */
export function resolveOnce(axis: Scale) {
  Object.assign(axis, { options: contextFree(axis.chart.config.options?.scales?.[axis.id] as Options) });
}

/** For a dataset whose style never changes. */
export class FixedStyleLine extends LineController {
  static override id = "fixed-style-line";

  #line?: Options;
  readonly #points = new Map<UpdateMode, Options>();

  override resolveDatasetElementOptions(mode: UpdateMode) {
    if (mode !== "none") return super.resolveDatasetElementOptions(mode);
    this.#line ??= super.resolveDatasetElementOptions(mode);
    return this.#line;
  }

  override resolveDataElementOptions(index: number, mode: UpdateMode) {
    const options = this.#points.get(mode) ?? super.resolveDataElementOptions(index, mode);
    if (options.$shared) this.#points.set(mode, options);
    return options;
  }
}
