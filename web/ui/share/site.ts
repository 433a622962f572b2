// Where the script came from, and pages that hold it whole.
import browserCheck from "../../browser-check.js?raw";
import { findExample } from "../../examples";
import { version } from "../../version";
import { escaped } from "../chart/svg-context";
import { writeAnalysis } from "../state/saved-analysis";
import { type State, simulates } from "../state/state";

/** The build wraps the whole script in this function. */
declare const hazardscopeProgram: () => void;

/** Empty in a self-contained file, which has no site around it. */
const script = (document.currentScript as HTMLScriptElement | null)?.src ?? "";

/** In characters of a title, which leaves room in a file name for the data. */
const LONGEST_QUESTION = 80;

export const LEARN_ADDRESS = script && new URL("learn.html", script).href;
export const pageAddress = () => location.href.split("#")[0] as string;

/** The element, with a saved analysis inside. */
export function elementHtml(state: State, attributes = ""): string {
  const analysis = `<script type="application/json">${writeAnalysis(state, version, 0)}</script>`;
  return `<hazard-scope${attributes}>${analysis}</hazard-scope>`;
}

/** One file that holds the program and this markup, and needs no network. `markup` and `moreScript` must be safe as HTML. */
export function pageHolding(
  title: string,
  markup: string,
  moreScript = "",
  program = `(${hazardscopeProgram})()`,
): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escaped(title)}</title>
<link rel="icon" href="data:,">
${markup}
<noscript>Hazardscope computes in your browser, so it needs JavaScript.</noscript>
<script>${browserCheck}</script>
<script>${program}</script>${moreScript && `<script>${moreScript}</script>`}
</html>
`;
}

/** What tells one saved file from another: an exercise's question, and the name of the data. */
export function titleOf(state: State, question?: string): string {
  const name = findExample(state.example)?.name ?? state.source?.name?.replace(/\.\w{2,4}$/, "");
  const subject = state.view === "explore" ? "Explore" : simulates(state) ? `simulated ${state.simulate.law}` : name;
  return [question?.slice(0, LONGEST_QUESTION), subject].filter(Boolean).join(" · ") || "analysis";
}

export function selfContainedPage(state: State, title = titleOf(state)): string {
  return pageHolding(`Hazardscope: ${title}`, elementHtml(state, " page"));
}
