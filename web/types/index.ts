// The public types of the engine.

export type * from "./common";
export type * from "./decision";
export type * from "./empirical";
export type * from "./engine";
export type * from "./findings";
export type * from "./fit";
export type * from "./fleets";
export type * from "./groups";
export type * from "./law-free";
export type * from "./laws";
export type * from "./modes";
export type * from "./posterior";
export type * from "./study";
