// The question's card and the box for a student's number.
import { css } from "lit";
import { diagramStyles } from "../chart/diagram/styles";

export const exerciseStyles = css`
  ${diagramStyles}
  .exercise { gap: 10px; }
  .exercise h2 { font-size: 18px; white-space: pre-line; }
  .exercise fieldset, .card.student { display: flex; flex-flow: row wrap; align-items: center; gap: 4px 16px; }
  .exercise .tick, .student .tick { flex-wrap: wrap; }
  .exercise [type="radio"] { min-height: 0; margin: 0; accent-color: var(--hs-bayes); }
  .exercise [type="number"], .student input { width: 8em; }
  .feedback { outline: none; font-size: 16px; }
`;
