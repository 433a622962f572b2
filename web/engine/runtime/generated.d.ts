/** Emscripten's loader for the core. */
declare module "#core" {
  export type Core = Record<
    string,
    (request: unknown, report: (fraction: number) => void) => { result: unknown } | { fault: string }
  >;
  export default function createCore(options: {
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object;
    locateFile(path: string): string;
    printErr(text: string): void;
  }): Promise<Core>;
}

/** What the build puts inside each bundle, so that it is one file. */
declare module "#embedded" {
  export const workerSource: string;
  /** The WebAssembly, compressed by xz and then in base 64, which compresses far better than base 64 of the bytes. */
  export const packedCore: string;
  export const version: string;
}
