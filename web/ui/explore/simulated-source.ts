// A simulated sample as the text of the data box.
import type { Simulation } from "../../types";
import { type DataSource, textSource } from "../state/source";

export function simulatedSource({ time, status }: Simulation["data"]): DataSource {
  const rows = time.map((age, i) => `${Number(age.toPrecision(6))},${status[i]}`);
  return textSource(["time,status", ...rows].join("\n"), {}, "Simulated sample");
}
