// The styles of the Learn page around a lesson, and of the papers.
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

  learn-paper-example, .box { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 12px; }
  .columns h1 { margin-bottom: 14px; }
  .prose { max-width: 68ch; }
  .box { padding: 14px 16px; border: 1px solid var(--border); border-radius: 10px; background: var(--surface); font-size: 15px; }
  .steps { display: flex; justify-content: space-between; gap: 24px; margin-top: 24px; }
  .steps a { display: block; padding-block: 6px; }
  .steps > :last-child { text-align: end; }

  body:has(.alone) { padding: 8px; }
  :root:has(.alone[data-theme="light"]) { ${colours(0)} color-scheme: light; }
  :root:has(.alone[data-theme="dark"]) { ${colours(1)} color-scheme: dark; }
  .unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }

  table { width: 100%; border-collapse: collapse; font-size: 14px; line-height: 1.3; font-variant-numeric: tabular-nums; }
  th, td { padding: 6px 0 6px 10px; text-align: end; vertical-align: baseline; }
  th:first-child { padding-inline-start: 0; text-align: start; }
  thead th { color: var(--muted); font-size: 13px; font-weight: 600; }
  tbody th { font-weight: 400; }
  tbody tr { border-top: 1px solid var(--border); }
  .ours { font-weight: 600; }
  .agrees { color: var(--success); }
  .differs { color: var(--warning); font-weight: 600; }

  @media (min-width: 1300px) {
    learn-paper-example { grid-template-columns: 3fr 2fr; align-items: start; }
    learn-paper-example h2 { grid-column: 1 / -1; }
    learn-paper-example hazard-scope { min-width: 0; }
  }
  learn-paper-example { margin-top: 24px; }
  learn-paper-example hazard-scope { --hs-chart-height: 240px; }
`;
