/** What a system of failure modes assumes, and what is wrong with any of its modes. */

import type { ModesRequest, Notice } from "../../types";
import { shown } from "../request/data";
import type { Mode } from "./split";

/** Below this many failures, a mode's shape is little more than a guess. */
const FEW_FAILURES = 5;
/** These are about one mode's curve or the request, and no doubt about the system. */
const NOT_PASSED_ON = ["turn-outside-data", "open-interval", "plateau", "few-failures", "unused-field"];

const INDEPENDENT: Notice = {
  code: "independent-modes",
  message:
    "The failure modes are taken as independent. The data cannot test that, and each mode's own curve and the gain from removing it rest on it.",
};

function hasIntervals({ data }: ModesRequest): boolean {
  return "upper" in data && Array.from(data.upper).some((to, row) => to < Infinity && to !== data.lower[row]);
}

export function modeWarnings(request: ModesRequest, modes: (Mode & { result: { warnings: Notice[] } })[]): Notice[] {
  const warnings = [INDEPENDENT];
  for (const { name, failures, result } of modes) {
    const about = ({ code, message }: Notice) => ({ code, message: `Mode ${shown(name)}: ${message}` });
    warnings.push(...result.warnings.filter(({ code }) => !NOT_PASSED_ON.includes(code)).map(about));
    if (failures < FEW_FAILURES) {
      const message = `It has only ${failures} failure${failures > 1 ? "s" : ""}, so its curve is rough. Merge it with a like mode.`;
      warnings.push(about({ code: "few-failures", message }));
    }
  }
  if (modes.length > 1 && hasIntervals(request)) {
    warnings.push({
      code: "modes-in-intervals",
      message:
        "Some failures are known only to lie between two ages. For the other modes they count as running to the middle of that span, which is rough if the spans are long.",
    });
  }
  if (request.method === "likelihood" && (request.interval ?? "wald") !== "wald") {
    const message = `Each mode has ${request.interval} intervals, but those of the system as a whole are Wald's.`;
    warnings.push({ code: "wald-system", message });
  }
  return warnings;
}
