import { define } from "./ui/define";
import { HazardScope } from "./ui/scope";
import { loadTypeface } from "./ui/styles/typeface";

export * from "./browser";

loadTypeface();
define("hazard-scope", HazardScope);
