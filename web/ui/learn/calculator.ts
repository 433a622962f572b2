import type { BayesComparison, Data, Empirical, Engine, Fit, Posterior } from "../../engine/types";
import type { State } from "../state/state";

/** All that Learn uses of the program: the public element and the global, as any course page could. */
declare const Hazardscope: typeof import("../../browser");

export type Calculator = HTMLElement & { state: Partial<State>; data: Data };

/** The detail of a `result` event. An average over laws has a `comparison`, and neither `posterior` nor `fit`. */
export type Result = { data: Data; empirical: Empirical; posterior: Posterior; fit: Fit; comparison?: BayesComparison };

/** What to show. `data` is given the example's times, and returns what to analyse in their place. */
export type Setup = Partial<State> & { data?: (times: number[]) => Data };

let engine: Promise<Engine> | undefined;

/** For figures that no panel shows. */
export function ownEngine(): Promise<Engine> {
  engine ??= Hazardscope.createEngine({ workers: 2 });
  return engine;
}

export async function setUp(calculator: Calculator, { data, ...state }: Setup, csv: string) {
  if (!data) {
    calculator.state = state;
    return;
  }
  const read = (await Hazardscope.readData(csv)).data;
  calculator.state = { ...state, example: null };
  calculator.data = data(Array.from("time" in read ? read.time : read.lower));
}
