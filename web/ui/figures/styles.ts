// The style sheet of the figures' cards.

import { css } from "lit";

export const figureStyles = css`
  .figure-tools { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 14px; font-size: 14px; }
  .figure-tools .tick { min-height: 28px; gap: 6px; }
  .figure-table { margin-top: 10px; }
  .figure-table :is(th, td) { padding-inline: 5px; white-space: normal; }
  .figure-table small { display: block; white-space: nowrap; }
  .figure-table b { font-weight: 600; }
`;
