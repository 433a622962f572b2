// Measures text as a canvas does in Arial without kerning, since Node has no canvas.

/** The characters of each advance width, in thousandths of an em, from Liberation Sans, which has Arial's metrics. */
// biome-ignore format: one line for each width would fill a screen.
const WIDTHS = {
  regular: {
    191: "'", 222: "ijlł‘’", 260: "|", 278: " !,./:;I[\\]ft", 333: "()-`r²³·¹“”", 334: "{}", 355: '"', 389: "*",
    400: "°", 469: "^", 500: "Jcksvxyz↑↓", 549: "±≤≥", 556: "#$0123456789?L_abdeghnopqu£Łη–€", 575: "β", 576: "µμ",
    578: "α", 584: "+<=>~×−", 611: "FTZßø", 617: "σ", 667: "&ABEKPSVXY", 668: "Δ", 713: "∞", 722: "CDHNRUw",
    778: "GOQØ", 833: "Mm", 889: "%æ", 944: "W", 1000: "Æ—…", 1015: "@",
  },
  bold: {
    238: "'", 278: " ,./I\\ijlł‘’", 280: "|", 333: "!()-:;[]`ft²³·¹", 389: "*r{}", 400: "°", 474: '"', 500: "z“”↑↓",
    549: "±≤≥", 556: "#$0123456789J_aceksvxy£–€", 576: "µ", 584: "+<=>^~×−", 610: "β", 611: "?FLTZbdghnopqußøŁη",
    612: "μ", 615: "α", 667: "EPSVXY", 684: "σ", 713: "∞", 719: "Δ", 722: "&ABCDHKNRU", 778: "GOQwØ", 833: "M",
    889: "%mæ", 944: "W", 975: "@", 1000: "Æ—…",
  },
};

const byCharacter = (widths: Record<number, string>) =>
  new Map(Object.entries(widths).flatMap(([width, all]) => [...all].map((each) => [each, Number(width)] as const)));
const [REGULAR, BOLD] = [byCharacter(WIDTHS.regular), byCharacter(WIDTHS.bold)];

/** For other scripts, on the wide side, so that their labels do not overlap. */
function guessedWidth(character: string): number {
  if (/\p{M}/u.test(character)) return 0;
  if (/[\u2070-\u209f]/.test(character)) return 430;
  if (character >= "\u2e80") return 1000;
  return /\p{Lu}/u.test(character) ? 750 : 620;
}

/** In pixels. `font` is a canvas's, such as "600 12px Arial". An accented letter is as wide as the plain one. */
export function textWidth(text: string, font: string): number {
  const widths = /\b(600|bold)\b/.test(font) ? BOLD : REGULAR;
  const letters = [...text.replace(/\p{Script=Latin}/gu, (letter) => letter.normalize("NFD"))];
  const thousandths = letters.reduce((sum, each) => sum + (widths.get(each) ?? guessedWidth(each)), 0);
  return (thousandths * Number(/([\d.]+)px/.exec(font)?.[1])) / 1000;
}
