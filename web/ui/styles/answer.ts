import { css } from "lit";

export const answerStyles = css`
  .answer { container: answer / inline-size; padding: 16px clamp(12px, 2cqi, 20px); }
  .answer-body { display: grid; gap: 12px; }
  .answer .verdict { min-height: 62px; overflow-wrap: anywhere; }
  .answer .verdict .headline { font-size: 25px; font-weight: 600; line-height: 1.2; letter-spacing: -0.012em; }
  .answer .verdict p + p { margin-top: 4px; font-size: 18px; }
  .verdict.waiting { color: var(--hs-muted); }
  .second-opinion { min-height: 1.4em; margin-top: -8px; color: var(--hs-muted); font-size: 14px; overflow-wrap: anywhere; }
  [data-place]::before { content: attr(data-place); visibility: hidden; }
  .evidence { display: flex; flex-wrap: wrap; align-items: center; gap: 10px 28px; min-height: 42px; }
  .shapes { display: grid; flex: 1 1 520px; grid-template-columns: repeat(auto-fill, minmax(max(130px, 21%), 1fr)); gap: 10px 16px; }
  .shapes li { display: grid; grid-template-columns: 36px minmax(0, 1fr); align-items: center; gap: 4px 8px; color: var(--hs-muted); font-size: 14px; }
  .shapes li:first-child { color: var(--hs-text); }
  .shapes li:not(:first-child) .meter { fill: var(--hs-muted); }
  .shapes b { font-weight: 600; font-variant-numeric: tabular-nums; }
  .glyph { grid-row: span 2; width: 36px; height: 32px; border-radius: 6px; background: var(--hs-background); fill: none; stroke: currentColor; stroke-width: 2; stroke-linecap: round; }
  .shapes li:first-child .glyph { background: color-mix(in srgb, var(--hs-bayes) 11%, transparent); stroke: var(--hs-bayes); }
  .shapes span { align-self: end; line-height: 1.15; }
  .shapes .meter { align-self: start; }
  .badges { display: grid; align-content: center; min-width: 140px; min-height: 2.8em; font-size: 13px; }
  .badges li { display: flex; align-items: center; gap: 7px; color: var(--hs-success); }
  .badges li::before { content: ""; width: 5px; height: 9px; margin: -2px 2px 0; border: solid; border-width: 0 2px 2px 0; transform: rotate(45deg); }
  .badges .poor { color: var(--hs-warning); }
  .badges .poor::before { content: "!"; width: 9px; height: auto; margin: 0; border: 0; transform: none; text-align: center; }

  @container answer (max-width: 700px) {
    .answer .verdict .headline { font-size: 21px; }
    .answer .verdict p + p { font-size: 16px; }
    .shapes { grid-template-columns: repeat(auto-fill, minmax(134px, 1fr)); gap: 10px 8px; }
    .shapes li { column-gap: 6px; font-size: 13.5px; }
    .badges { display: flex; flex-wrap: wrap; gap: 0 16px; min-height: 1.4em; }
  }
`;
