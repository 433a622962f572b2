import { css, unsafeCSS } from "lit";
import { PALETTE } from "./palette";

const colourClasses = Object.keys(PALETTE).map((name) => `.${name} { color: var(--hs-${name}); }`);

export const chartStyles = css`
  :host { display: flex; flex: 1; flex-direction: column; min-width: 0; }
  .frame { position: relative; flex: 1; min-height: var(--hs-chart-height, 216px); }
  canvas { position: absolute; inset: 0; max-width: 100%; }
  .foot { display: flex; align-items: start; gap: 12px; margin-top: 2px; color: var(--hs-muted); font-size: 13px; }
  .foot button { margin-inline-start: auto; }
  .foot button[aria-expanded="true"] { color: var(--hs-bayes); }
  .key { display: flex; flex-wrap: wrap; gap: 0 14px; }
  .key li { display: flex; align-items: center; gap: 6px; min-height: 24px; overflow-wrap: anywhere; }
  .swatch { display: grid; flex: none; place-items: center; width: 16px; height: 11px; border-radius: 2px; }
  .swatch::before { content: ""; width: 100%; border-top: 2px solid; }
  .swatch:is(.banded, .area) { background: color-mix(in srgb, currentColor 16%, transparent); }
  .swatch.dashed::before { border-top-style: dashed; }
  .swatch.faint { opacity: 0.55; }
  .swatch.points { width: 8px; }
  .swatch.points::before { width: 0; border: 3.5px solid; border-radius: 50%; }
  .scrolls { max-height: 240px; margin-top: 8px; }
  thead th { position: sticky; top: 0; background: var(--hs-surface); white-space: normal; }
  .probes { height: 0; }
  .probes i { transition: color 1ms; }
  ${unsafeCSS(colourClasses.join(""))}
`;
