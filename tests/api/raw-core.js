import { readFileSync } from "node:fs";

const built = (file) => new URL(`../../build/wasm/${file}`, import.meta.url);

/** The shipped WebAssembly in this thread, without the engine. */
export async function loadCore() {
  const source = readFileSync(built("core.js"), "utf8").replaceAll("import.meta.url", '""');
  const { default: createCore } = await import(`data:text/javascript,${encodeURIComponent(source)}`);
  return createCore({ wasmBinary: readFileSync(built("core.wasm")), locateFile: (path) => path });
}

export async function loadKernel() {
  const core = await loadCore();

  /** The gradient by the logs of the parameters, then the log-likelihood, of the exponentiated Weibull. */
  return ({ time, status }, parameters, { scalar, repeats = 1 }) => {
    const data = { lower: time, upper: Array.from(time, (t, i) => (status?.[i] === 0 ? Infinity : t)) };
    return core.kernel({ model: { model: { law: "exp-weibull" }, data }, parameters, scalar, repeats }, () => {})
      .result;
  };
}
