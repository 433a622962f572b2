// Where the script came from, and pages that hold it whole.
import browserCheck from "../../browser-check.js?raw";
import { version } from "../../version";
import { writeAnalysis } from "../state/saved-analysis";
import type { State } from "../state/state";

/** The build wraps the whole script in this function. */
declare const hazardscopeProgram: () => void;

/** Empty in a self-contained file, which has no site around it. */
const script = (document.currentScript as HTMLScriptElement | null)?.src ?? "";

export const LEARN_ADDRESS = script && new URL("learn.html", script).href;
export const pageAddress = () => location.href.split("#")[0] as string;

/** The element, with a saved analysis inside. */
export function elementHtml(state: State, attributes = ""): string {
  const analysis = `<script type="application/json">${writeAnalysis(state, version, 0)}</script>`;
  return `<hazard-scope${attributes}>${analysis}</hazard-scope>`;
}

/** One file that holds the program and this markup, and needs no network. All three arguments must be safe as HTML. */
export function pageHolding(title: string, markup: string, moreScript = ""): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title}</title>
<link rel="icon" href="data:,">
${markup}
<noscript>Hazardscope computes in your browser, so it needs JavaScript.</noscript>
<script>${browserCheck}</script>
<script>(${hazardscopeProgram})()</script>${moreScript && `<script>${moreScript}</script>`}
</html>
`;
}

export function selfContainedPage(state: State): string {
  return pageHolding("Hazardscope: a saved analysis", elementHtml(state, " page"));
}
