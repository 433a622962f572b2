import { decideStyles } from "../decide/styles";
import { exploreStyles } from "../explore/styles";
import { shareStyles } from "../share/styles";
import { answerStyles } from "./answer";
import { baseStyles } from "./base";
import { controlStyles } from "./controls";
import { layoutStyles } from "./layout";
import { themeStyles } from "./theme";

export const styles = [
  themeStyles,
  baseStyles,
  layoutStyles,
  controlStyles,
  answerStyles,
  decideStyles,
  exploreStyles,
  shareStyles,
];

/** The full page's one rule outside the element; an adopted sheet passes a strict content security policy. */
export function claimDocument(document: Document) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync("body { margin: 0 }");
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}
