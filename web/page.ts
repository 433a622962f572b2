// The entry of the classic script: defines the element, and exports the library.
import { define } from "./ui/define";
import { HazardScope } from "./ui/element/scope";
// It notes the script's address, which is known only now.
import "./ui/share/site";
import { loadTypeface } from "./ui/styles/typeface";

export * from "./browser";

loadTypeface();
define("hazard-scope", HazardScope);
