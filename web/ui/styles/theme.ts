// The custom properties through which a host page sets colours and type.
import { css, unsafeCSS } from "lit";
import { PALETTE } from "./palette";
import { TYPEFACE } from "./typeface";

const OTHERS = {
  radius: "10px",
  font: `"${TYPEFACE}", system-ui, sans-serif`,
};

const defaults = (values: [string, string][]) =>
  unsafeCSS(values.map(([name, value]) => `--_${name}: var(--hs-${name}, ${value});`).join(""));
const colours = (pick: (pair: string[]) => string) =>
  defaults(Object.entries(PALETTE).map(([name, pair]) => [name, pick(pair)]));
const published = Object.keys({ ...PALETTE, ...OTHERS }).map((name) => `--hs-${name}: var(--_${name});`);

/**
 * Defaults are fallbacks, so that a host page can set any `--hs-` property on the element or above it. Light or dark
 * follows the host's `color-scheme`: an element on a page that is always light stays light.
 */
export const themeStyles = css`
  :host {
    ${defaults(Object.entries(OTHERS))}
    ${colours(([light]) => `${light}`)}
  }
  @supports (color: light-dark(red, red)) {
    :host {
      ${colours((pair) => `light-dark(${pair})`)}
    }
    [data-theme="light"] { color-scheme: light; }
    [data-theme="dark"] { color-scheme: dark; }
  }
  .scope {
    ${unsafeCSS(published.join(""))}
  }
`;
