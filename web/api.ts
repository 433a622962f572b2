/** What the package and the global `Hazardscope` export on every platform, beside `createEngine`. */

export { EngineError } from "./engine/engine-error";
export { InputError } from "./engine/input-error";
export { readData } from "./input";
export type { ColumnRole, Preview, ReadOptions, ReadResult, RowKind, Schema } from "./input/types";
export type * from "./types";
export { version } from "./version";
