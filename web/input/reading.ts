// The state of one reading: its options, notes and questions.

import { type Choice, InputError } from "../engine/input-error";
import { nextTask } from "../engine/runtime/next-task";
import type { Notice } from "../types/common";
import type { Preview, ReadNote, ReadOptions, Schema } from "./types";

/** A fault in a file, with what a page needs to offer a way on. */
export class ReadError extends InputError<ReadOptions> {
  /** The table as far as it was understood. */
  declare preview?: Preview;
  /** How many rows `skipBadRows` would leave out. */
  declare badRows?: number;
  /** The names of a published curve's arms, in the order of the option `atRisk`. */
  declare arms?: string[];
  /** The proposal, where the fault came from reading by it. */
  declare schema?: Schema;
}

export type Choices = Choice<ReadOptions>[];

/** Long enough for a study's table, whose analysis then starts before the browser paints it, and short of a long task. */
const sliceMilliseconds = 24;

/** One call of the reader: what was asked for, what it has to say, and its share of the thread. */
export class Reading {
  readonly notes: ReadNote[] = [];
  #sliceStart = performance.now();

  constructor(
    readonly options: ReadOptions,
    readonly signal?: AbortSignal,
  ) {}

  note(code: string, message: string, choices?: Choices): void {
    this.raise({ code, message }, choices);
  }

  raise(notice: Notice, choices: Choices = []): void {
    if (this.notes.some((note) => note.message === notice.message)) return;
    this.notes.push({ ...notice, ...(choices.length > 0 && { choices: this.#merged(choices) }) });
  }

  /** For a reading that may well be right. A question would stop the links and programs that rely on it. */
  doubt(message: string, choices?: Choices): void {
    this.note("doubt", message, choices);
  }

  /** For a reading that rests on weak evidence, such as a column whose name says nothing. */
  guess(message: string, choices?: Choices): void {
    this.note("guess", message, choices);
  }

  question(code: string, message: string, choices: Choices, line?: number): ReadError {
    return new ReadError(code, message, { line, choices: this.#merged(choices) });
  }

  /** Each choice comes back with the options already in force, so that answers add up. */
  #merged(choices: Choices): Choices {
    return choices.map(({ label, options }) => {
      const all = { ...this.options, ...options };
      if (options.columns) all.columns = { ...this.options.columns, ...options.columns };
      if (options.where) all.where = { ...this.options.where, ...options.where };
      return { label, options: all };
    });
  }

  /** Await this between small pieces of work: it lets the page breathe, and throws once aborted. */
  async pace(): Promise<void> {
    if (performance.now() - this.#sliceStart > sliceMilliseconds) {
      await nextTask();
      this.#sliceStart = performance.now();
    }
    this.signal?.throwIfAborted();
  }
}
