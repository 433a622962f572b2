// What a lesson is made of: text, a picture that is a function of a small state, and a question that the picture settles.
import type { Engine } from "../../../types";

/** All that a picture is given. */
export type Stage<State> = {
  now: State;
  /** The state before the present or last gesture, to draw as a ghost. */
  before?: State;
  change(patch: Partial<State>): void;
  /** The engine's result for these inputs, once it has come. Work is done in the order in which a render asks. */
  ask<Value>(kind: string, inputs: number[], run: (engine: Engine) => Promise<Value>): Value | undefined;
  /** The last result of this kind to have come, for any inputs. */
  newest<Value>(kind: string): Value | undefined;
  /** Changes the state again and again, until `next` gives nothing or the reader does something else. */
  play(next: (state: State) => Partial<State> | undefined, everyMs: number): void;
  pause(): void;
  isPlaying: boolean;
};

export type Lesson<State = object> = {
  /** Public: it is the lesson's address. */
  id: string;
  title: string;
  text: unknown;
  /** What to do with the picture. It must make sense where the picture is embedded without the text. */
  instruction: string;
  start: State;
  picture(stage: Stage<State>): unknown;
  question: {
    text: string;
    choices: string[];
    right: number;
    /** The picture that settles it. */
    state: State;
    /** What to draw as a ghost beside it. */
    against?: State;
    /** Works its figures out from that picture; nothing while the engine is busy. */
    explain(stage: Stage<State>): string | undefined;
  };
};
