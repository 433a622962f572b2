// The page's typeface, which is bundled so that nothing loads from another host.
import { fromBase64 } from "../../engine/runtime/base64";
import woff2 from "./source-sans-3.woff2?inline";

/** Source Sans 3, cut to Latin-1 and weights 400 to 600, under a name that cannot displace a host page's own copy. */
export const TYPEFACE = "Hazardscope Sans";

/** From bytes rather than an address, which no content security policy forbids. A canvas needs it before it draws. */
export function loadTypeface() {
  const bytes = fromBase64(woff2.slice(woff2.indexOf(",") + 1));
  document.fonts.add(new FontFace(TYPEFACE, bytes, { weight: "400 600" }));
}
