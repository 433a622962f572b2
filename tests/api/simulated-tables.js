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

/** The Weibull scale of `ovenTest` at a temperature, by Arrhenius's law with 0.6 eV. */
export const ovenScale = (celsius) => 1000 * Math.exp((0.6 / 8.617333e-5) * (1 / (celsius + 273.15) - 1 / 373.15));

/** A simulated accelerated test at three temperatures, with Weibull lives of shape 2. */
export function ovenTest() {
  const next = uniforms(8);
  const rows = Array.from({ length: 90 }, (_, row) => {
    const celsius = [80, 100, 120][row % 3];
    const life = ovenScale(celsius) * Math.sqrt(-Math.log(next()));
    return [Math.ceil(Math.min(life, 4000)), Number(life < 4000), celsius].join();
  });
  return ["Hours,Failed,TempC", ...rows].join("\n");
}

/** `twoSuppliers`, had its units been inspected only every 1,000 hours. */
export function inspections() {
  const rows = twoSuppliers()
    .split("\n")
    .slice(1)
    .map((row) => {
      const [hours, state, , supplier] = row.split(",");
      const lower = 1000 * Math.floor(hours / 1000);
      return [lower, state === "F" ? lower + 1000 : "", supplier].join();
    });
  return ["Lower,Upper,Supplier", ...rows].join("\n");
}

/** Simulated Weibull lives of shape 3, in a test that is stopped while the rate still rises. */
export function stoppedEarly() {
  const next = uniforms(4);
  const lives = Array.from({ length: 200 }, () => 100 * (-Math.log(next())) ** (1 / 3));
  return lives.map((life) => (life < 60 ? life.toFixed(1) : "60+")).join("\n");
}
