/** Each is the custom property `--hs-<name>`. */
export const COLOURS = [
  "bayes",
  "likelihood",
  "text",
  "muted",
  "border",
  "surface",
  "series-1",
  "series-2",
  "series-3",
  "series-4",
  "series-5",
  "series-6",
] as const;
export type Colour = (typeof COLOURS)[number];

export function seriesColour(index: number): Colour {
  return `series-${(index % 6) + 1}` as Colour;
}

export type Axis = {
  title: string;
  log?: boolean;
  min?: number;
  max?: number;
  /** No ticks and no grid: for heights that matter only in relation to each other. */
  bare?: boolean;
  /** Ticks of the plot's own, as probability paper needs. */
  ticks?: [value: number, label: string][];
  /** How a value reads in tooltips and in the table; default: three figures. */
  format?: (value: number) => string;
};

export type Layer = {
  /** "step" holds each value until the next; "area" fills down to zero; "interval" is a thick line. */
  kind: "line" | "step" | "area" | "points" | "interval";
  /** A layer without a name is a guide: it is in neither the key nor the table. Layers may share a name. */
  name?: string;
  colour: Colour;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** A band around the line. */
  lower?: ArrayLike<number>;
  upper?: ArrayLike<number>;
  dashed?: boolean;
  thin?: boolean;
  /** For a smooth curve known at few points. */
  rounded?: boolean;
  /** Thin and pale, for one of many. */
  faint?: boolean;
};

export type Mark = { colour: Colour; label?: string } & (
  | { kind: "vertical" | "horizontal"; at: number }
  | { kind: "region"; from: number; to: number }
  | { kind: "corner"; x: "start" | "end"; y: "start" | "end" }
);

/** What a chart shows, apart from how it is drawn. Earlier layers lie on top. */
export type Plot = {
  /** For those who cannot see the chart: what it shows. */
  label: string;
  x: Axis;
  y: Axis;
  layers: Layer[];
  marks?: Mark[];
  /** Leaves the key out, where the title says enough. */
  keyless?: boolean;
};
