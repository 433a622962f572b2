// The column of settings.
import { css } from "lit";

export const controlStyles = css`
  .controls { min-width: 0; padding: 2px 16px; font-size: 14px; }
  fieldset { min-width: 0; margin: 0; padding: 0; border: 0; }
  .settings > fieldset:has(*) { border-top: 1px solid var(--hs-border); }
  [hidden] + .settings > fieldset:first-child { border-top: 0; }
  @container scope (560px <= width < 880px) {
    .controls { display: flex; gap: 24px; }
    .controls > * { flex: 1; min-width: 0; }
    .settings:not(:has(fieldset)) { display: none; }
    .settings > fieldset:first-child { border-top: 0; }
  }
  .group { display: grid; grid-template-columns: minmax(0, 1fr); gap: 8px; padding-block: 12px; }
  summary + .group, summary + * > .group { padding-top: 0; }
  details fieldset + fieldset > .group { border-top: 1px solid var(--hs-border); }
  details .group { gap: 10px; }
  .row { display: flex; align-items: end; gap: 8px; }
  .row > * { flex: 1; min-width: 0; }
  .field { display: grid; grid-template-columns: minmax(0, 1fr); gap: 2px; }
  .field > span { color: var(--hs-muted); font-size: 13px; }
  .line { display: grid; grid-template-columns: minmax(4.2em, auto) minmax(0, 1fr); align-items: center; gap: 8px; }
  .line > span { max-width: 9em; font-weight: 600; overflow-wrap: anywhere; }
  .tick { display: flex; align-items: center; gap: 8px; min-height: 34px; overflow-wrap: anywhere; }
  .covariates { display: flex; flex-wrap: wrap; gap: 0 16px; }
  .covariates > * { max-width: 100%; }
  .covariates .tick { min-height: 28px; }
  .covariates .used { flex-basis: 100%; margin-bottom: 6px; }
  .hint { color: var(--hs-muted); font-size: 13px; overflow-wrap: anywhere; }
  .formula { padding: 6px 10px; border-radius: calc(var(--hs-radius) * 0.6); background: var(--hs-background); }
  .formula span { display: block; }
  .formula sup { font-size: 11px; line-height: 0; }
  .chips { display: flex; flex-wrap: wrap; gap: 6px; }
  .chips button { min-height: 28px; border-radius: 14px; font-size: 13px; }
  .chips [aria-pressed="true"] { border-color: var(--hs-bayes); color: var(--hs-bayes); }
  .prior { display: grid; gap: 4px; }
  .prior > :not(.line) { margin-inline-start: calc(4.2 * 14px + 8px); }

  summary { display: flex; align-items: center; gap: 10px; min-height: 42px; font-weight: 600; list-style: none; cursor: pointer; }
  summary::-webkit-details-marker { display: none; }
  summary::before { content: ""; padding: 2.5px; border: solid var(--hs-muted); border-width: 0 1.5px 1.5px 0; transform: rotate(-45deg); }
  details[open] > summary::before { transform: rotate(45deg); }
  summary small { margin-inline-start: auto; }

  .kept summary { min-height: 24px; color: var(--hs-muted); font-size: 13px; font-weight: 400; }
  .kept li { display: flex; align-items: center; justify-content: space-between; gap: 8px; padding-block: 3px; overflow-wrap: anywhere; }
  .kept li small { display: block; }
  .kept li button { flex: none; }

  .segmented { display: inline-flex; padding: 2px; border-radius: calc(var(--hs-radius) * 0.7); background: var(--hs-background); }
  .segmented button { min-height: 24px; padding: 0 9px; border-color: transparent; background: none; color: var(--hs-muted); font-size: 13px; }
  .segmented [aria-pressed="true"] { border-color: var(--hs-muted); background: var(--hs-surface); color: var(--hs-text); }
`;
