import { uniforms } from "./random.js";

/** A simulated table. Acme's bearings wear out sharply and Borg's do not, so their survival curves cross. */
export function twoSuppliers() {
  const next = uniforms(5);
  const weibull = (shape, scale) => scale * (-Math.log(next())) ** (1 / shape);
  const rows = Array.from({ length: 400 }, (_, row) => {
    const supplier = row % 2 ? "Borg" : "Acme";
    const bearing = row % 2 ? weibull(1.3, 7000) : weibull(5, 5000);
    const seal = weibull(0.7, 90_000);
    const hours = Math.min(bearing, seal, 2000 + 10_000 * next());
    const mode = hours === bearing ? "Bearing" : hours === seal ? "Seal" : "";
    return [Math.ceil(hours), mode ? "F" : "S", mode, supplier].join();
  });
  return ["Hours,State,Failure Mode,Supplier", ...rows].join("\n");
}
