// Makes tsc hold the element to its published types. It is outside web/, so that the package's types leave Lit out.
import type { ElementProperties } from "../web/element";
import type { HazardScope } from "../web/ui/page/scope";

export const asPublished = (element: HazardScope): ElementProperties => element;
