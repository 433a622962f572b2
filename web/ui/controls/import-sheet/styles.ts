// The import sheet's style sheet.

import { css } from "lit";

export const sheetStyles = css`
  .sheet { border-color: var(--hs-bayes); font-size: 14px; scroll-margin: 8px; }
  .sheet h2:focus { outline: none; }
  .sheet h3 { font-size: 14px; font-weight: 600; }
  .sheet > fieldset { display: grid; grid-template-columns: minmax(0, 1fr); gap: 10px; min-width: 0; margin: 4px 0; padding: 0; border: 0; }
  .sheet :is(.setting, .field, .settings-row) { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 8px; max-width: 100%; overflow-wrap: anywhere; }
  .sheet .settings-row { gap: 6px 24px; }
  .sheet .field input { width: 7em; }
  .sheet .long { flex-basis: 100%; }
  .sheet .long input { flex: 1 1 22em; }
  .sheet .filter { flex-basis: 100%; min-width: 0; }
  .sheet summary { width: fit-content; color: var(--hs-muted); line-height: 24px; cursor: pointer; }
  .sheet .fault .choices { display: flex; flex-wrap: wrap; }
  .sheet table { width: auto; }
  .sheet thead th { color: var(--hs-text); vertical-align: top; }
  .sheet th b { display: block; margin-bottom: 2px; }
  .sheet :is(th b, td) { max-width: 14em; overflow: hidden; text-overflow: ellipsis; }
  .sheet th select { width: 11.5em; max-width: none; margin: 2px; min-height: 30px; font-weight: 400; }
  .sheet td { padding-block: 3px; }
  .sheet :is(.unused, .unused select) { color: var(--hs-muted); }
  .sheet .read-back { margin-top: -6px; overflow-wrap: anywhere; }
`;
