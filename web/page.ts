// The entry of the classic script: defines the element, and exports the library.

import { HazardScope } from "./ui/page/scope";
import { define } from "./ui/widgets/define";
// It notes the script's address, which is known only now.
import "./ui/share/site";
import { loadTypeface } from "./ui/styles/typeface";

export * from "./browser";

loadTypeface();
define("hazard-scope", HazardScope);
