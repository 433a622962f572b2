// From the user's source to the data that was read from it.
import { InputError } from "../../engine/input-error";
import { EXAMPLES } from "../../examples";
import type { ReadOptions, ReadResult } from "../../input/types";
import type { Notice } from "../../types";
import { guessSubject, type Subject } from "../../words/vocabulary";
import type { DataSource } from "../state/source";
import type { State } from "../state/state";

/** Something that the reader was unsure of, with the other ways to read it. */
export type ReadingDoubt = Notice & { choices?: { label: string; options: ReadOptions }[] };
export type Reading = Partial<ReadResult> & { doubts?: ReadingDoubt[]; fault?: Error };

const EXAMPLE_SOURCES = new Map(EXAMPLES.map(({ id, text }) => [id, { text, options: {} }]));
const NO_SOURCE: DataSource = { text: "", options: {} };

function subjectOf({ data, unit = "", preview }: Reading): Subject {
  const names = preview?.columns.map(({ name }) => name) ?? Object.keys(data?.covariates ?? {});
  return guessSubject([unit, ...names, ...(preview?.rows.flatMap(({ cells }) => cells) ?? [])]);
}

function sourceOf(state: State): DataSource | undefined {
  return state.source ?? EXAMPLE_SOURCES.get(state.example ?? "");
}

/** Pairs each source with what it was read as, so that a result is never credited to other data. */
export class DataFeed {
  readonly #readings = new WeakMap<DataSource, Reading>();
  #unknown?: { example: string; fault: Error };
  #dataSet?: string;
  /** The unit in the last header read, which outlives a fault in the same data set. */
  unit = "";
  /** The last reading of this data set that has ended, which stands while the next is under way. */
  settled: Reading = {};
  /** What the last data read seems to be about. */
  subject: Subject = "parts";

  /** The first reading of a source stands: the data box reads again whenever it is put back on the screen. */
  record(source: DataSource, reading: Reading) {
    if (source === NO_SOURCE || this.#readings.get(source)?.data) return;
    this.#readings.set(source, reading);
  }

  source(state: State): DataSource {
    return sourceOf(state) ?? NO_SOURCE;
  }

  reading(state: State, dataSet = this.#dataSet): Reading {
    if (dataSet !== this.#dataSet) [this.#dataSet, this.unit, this.subject, this.settled] = [dataSet, "", "parts", {}];
    const reading = this.#readings.get(this.source(state)) ?? {};
    if (reading.data) [this.unit, this.subject] = [reading.unit ?? "", subjectOf(reading)];
    if (reading.data || reading.fault) this.settled = reading;
    return reading;
  }

  /** Set where the state names an example that does not exist. */
  unknownExample(state: State): Error | undefined {
    const { example } = state;
    if (example === null || sourceOf(state)) return undefined;
    if (this.#unknown?.example !== example) {
      const known = EXAMPLES.map(({ id }) => id).join(", ");
      const message = `There is no example called “${example}”. The examples are: ${known}.`;
      this.#unknown = { example, fault: new InputError("unknown-example", message) };
    }
    return this.#unknown.fault;
  }
}
