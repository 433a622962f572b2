// Markdown tables of shares, and promises that fail the run.
import { share } from "./shapes-trial.mjs";

export const percent = (judgements, kind) =>
  `${Number((100 * share(judgements, kind)).toFixed(judgements.length > 200 ? 1 : 0))}%`;
export const row = (cells) => console.log(`| ${cells.join(" | ")} |`);

export function table(title, heads) {
  console.log(`\n### ${title}\n`);
  row(heads);
  console.log(`|${"---|".repeat(heads.length)}`);
}

export function promise(holds, what) {
  if (holds) return;
  console.error(`BROKEN: ${what}`);
  process.exitCode = 1;
}
