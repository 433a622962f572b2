// The style sheet of the figures' cards, and what a stale answer does to any chart.

import { css } from "lit";
import { OUTDATED } from "../chart/styles";

export const figureStyles = css`
  .stale:not(.recent) hazard-scope-chart { ${OUTDATED} }
  .figure-tools { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 14px; font-size: 14px; }
  .figure-tools .tick { min-height: 28px; gap: 6px; }
  .figure-table { margin-top: 10px; }
  .figure-table :is(th, td) { padding-inline: 5px; white-space: normal; }
  .figure-table small { display: block; white-space: nowrap; }
  .figure-table b { font-weight: 600; }
`;
