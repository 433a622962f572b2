import { css, unsafeCSS } from "lit";
import { PALETTE } from "../styles/palette";

const colours = (scheme: number) =>
  unsafeCSS(
    Object.entries(PALETTE)
      .map(([name, pair]) => `--${name}: ${pair[scheme]};`)
      .join(""),
  );

export const learnStyles = css`
  :root { ${colours(0)} }
  @media (prefers-color-scheme: dark) { :root { ${colours(1)} } }
  * { box-sizing: border-box; }
  body { max-width: 1480px; margin: 0 auto; padding: 0 clamp(10px, 2vw, 24px) 32px; background: var(--background); color: var(--text); font: 17px / 1.5 "Hazardscope Sans", system-ui, sans-serif; }
  h1, h2, p, ul, ol { margin: 0; }
  h1 { font-size: clamp(24px, 4vw, 32px); font-weight: 600; line-height: 1.2; letter-spacing: -0.012em; }
  h1:focus-visible { outline: none; }
  h2 { font-size: 18px; font-weight: 600; }
  b { font-weight: 600; }
  a { color: var(--bayes); }
  :focus-visible { outline: 2px solid var(--bayes); outline-offset: 2px; }
  .aside { color: var(--muted); font-size: 14px; }

  header { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 0 16px; min-height: 58px; }
  .brand { display: flex; align-items: center; gap: 10px; min-height: 48px; color: inherit; font-size: 21px; font-weight: 700; letter-spacing: -0.01em; text-decoration: none; }
  .logo { width: 28px; height: 28px; fill: var(--bayes); }
  .logo path { fill: none; stroke: var(--surface); stroke-width: 3; stroke-linecap: round; }
  header nav { display: flex; gap: 6px; font-weight: 600; }
  nav a { display: block; padding: 6px 10px; border-radius: 6px; color: var(--muted); font-size: 15px; text-decoration: none; }
  nav a:hover { color: var(--bayes); }
  nav a[aria-current] { background: color-mix(in srgb, var(--bayes) 10%, transparent); color: var(--bayes); font-weight: 600; }

  .columns { display: grid; grid-template-columns: minmax(0, 1fr); gap: 24px 40px; margin-top: 16px; }
  .contents h2 { margin: 0 10px 4px; font-size: 15px; }
  .contents :is(ol, ul) { margin-bottom: 20px; padding: 0; line-height: 1.3; list-style: none; counter-reset: lesson; }
  .contents a { padding-block: 8px; }
  .contents ol a { display: flex; gap: 8px; }
  .contents ol a::before { content: counter(lesson); counter-increment: lesson; }
  @media (min-width: 900px) {
    .columns { grid-template-columns: 240px minmax(0, 940px); align-items: start; }
    .contents { position: sticky; top: 16px; grid-area: 1 / 1; }
  }

  learn-lesson, learn-redone, .prose, .box, .walk > div { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 12px; }
  .prose { max-width: 68ch; margin: 14px 0 8px; }
  .prose ul { padding-inline-start: 22px; }
  .box { padding: 14px 16px; border: 1px solid var(--border); border-radius: 10px; background: var(--surface); font-size: 16px; }
  .reading { min-height: 1.5em; font-weight: 600; }
  .revealed:not(:has(b)) { color: var(--muted); }
  .steps { display: flex; justify-content: space-between; gap: 24px; margin-top: 24px; }
  .steps a { padding-block: 6px; }
  .steps a:last-child { text-align: end; }

  fieldset { min-width: 0; margin: 0; padding: 0; border: 0; }
  legend { margin-bottom: 6px; padding: 0; }
  .options { display: flex; flex-wrap: wrap; gap: 6px; }
  .options label, button { min-height: 38px; padding: 4px 12px; border: 1px solid color-mix(in srgb, var(--muted) 35%, var(--border)); border-radius: 6px; background: var(--surface); color: inherit; font: inherit; font-size: 15px; cursor: pointer; }
  .options label { display: flex; align-items: center; gap: 8px; }
  .options label:has(:checked) { border-color: var(--bayes); background: color-mix(in srgb, var(--bayes) 8%, var(--surface)); }
  input { flex: none; width: 16px; height: 16px; margin: 0; accent-color: var(--bayes); }
  button:disabled { background: var(--background); color: var(--muted); cursor: not-allowed; }
  .primary { justify-self: start; }
  .primary:enabled { border-color: var(--bayes); background: var(--bayes); color: var(--surface); font-weight: 600; }
  summary { padding-block: 4px; color: var(--muted); font-size: 14px; cursor: pointer; }

  table { width: 100%; border-collapse: collapse; font-size: 14px; line-height: 1.3; font-variant-numeric: tabular-nums; }
  th, td { padding: 6px 0 6px 10px; text-align: end; vertical-align: baseline; }
  th:first-child { padding-inline-start: 0; text-align: start; }
  thead th { color: var(--muted); font-size: 13px; font-weight: 600; }
  tbody th { font-weight: 400; }
  tbody tr { border-top: 1px solid var(--border); }
  .redone td { width: 29%; }
  .ours { font-weight: 600; }

  learn-redone { margin-top: 20px; }
  .redone, .walk { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 360px), 1fr)); align-items: start; gap: 12px; }
  .redone .box { font-size: 15px; }
  .redone hazard-scope { --hs-chart-height: 260px; }
  .walk { column-gap: 24px; }
  .tally { min-height: 4.6em; }
  .walk svg { width: 100%; fill: none; stroke-linecap: round; stroke-linejoin: round; }
  .walk text { fill: var(--muted); font-size: 13px; text-anchor: middle; }
  .walk .name { fill: var(--bayes); font-weight: 600; }
  .region { fill: var(--bayes); opacity: 0.08; }
  .axes { stroke: var(--muted); stroke-width: 0.7; }
  .cloud { stroke: var(--muted); stroke-width: 2.4; opacity: 0.4; }
  .visited { stroke: var(--bayes); stroke-width: 4; }
  .trail { stroke: var(--text); stroke-width: 1; }
  .walk circle { fill: var(--surface); stroke: var(--text); stroke-width: 2.5; }
`;
