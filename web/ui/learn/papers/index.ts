// The papers of the gallery.
import { cancho } from "./cancho";
import { guptaWu } from "./gupta-wu";
import { mandouh } from "./mandouh";
import { mazucheli } from "./mazucheli";
import { niyama } from "./niyama";

export const PAPERS = [mazucheli, cancho, guptaWu, niyama, mandouh];
