// Turns records into data, once the roles are known.

import { notice } from "../../words/notices";
import type { MarkLegend } from "../cells/legends";
import { meaningsOf } from "../cells/names";
import { type DecimalMark, isMissing, parseNumber, tidy } from "../cells/numbers";
import { remembered } from "../cells/remembered";
import { type Coding, levelOf, type State } from "../cells/states";
import { settleCoding } from "../columns/coding";
import type { Column } from "../columns/column";
import { settleMark } from "../columns/decimal";
import { overflows } from "../layout/layout";
import { quoted } from "../phrases";
import { ReadError } from "../reading";
import { namesModes } from "../roles/mode";
import { numbersEpisodes } from "../roles/patterns";
import type { Table } from "../roles/table";
import { unitOfTable } from "../roles/unit";
import { BadRow } from "../rows/bad-row";
import { type Row, Rows, rowAt } from "../rows/rows";
import { isBlank, type TextRecord, widthOf } from "../text/records";
import type { ColumnRole, ReadResult } from "../types";
import { exposureReader, periodsOf } from "./by-age";
import { Covariates } from "./covariates";
import { type LifetimeReader, lifetimeReader } from "./lifetimes";
import { Modes } from "./modes";

type Field = { index: number; mark: DecimalMark };

/** Turns the records of a table whose roles are known into data. */
export class Converter {
  readonly #rows: Rows;
  readonly #lifetimes: LifetimeReader;
  readonly #covariates: Covariates;
  readonly #exposed?: ReturnType<typeof exposureReader>;
  readonly #fromEntry: boolean;
  #gaps = 0;
  readonly #modes?: Modes;
  readonly #status?: { index: number; coding: Coding };
  readonly #levelOf = remembered(levelOf);
  readonly #fields: Partial<Record<ColumnRole, Field[]>> = {};

  constructor(
    readonly table: Table,
    legend?: MarkLegend,
  ) {
    const { reading, columns, layout } = table;
    const evidence = columns
      .filter((column) => column.holdsTimes && !column.is("identifier"))
      .map(({ marks }) => marks);
    const markOf = (column: Column) => settleMark(column.marks, evidence, layout.delimiter, reading);
    this.#rows = new Rows(reading, {
      entry: Boolean(table.withRole("entry", "exposure")),
      count: Boolean(table.withRole("count", "failureCount", "suspensionCount")),
    });
    this.#rows.times.unit = unitOfTable(table);
    this.#rows.periods = periodsOf(table);
    const exposure = table.withRole("exposure");
    if (exposure) this.#exposed = exposureReader(table, exposure);
    this.#rows.times.areBands = exposure !== undefined;
    this.#fromEntry = table.time?.role === "duration";
    if (table.withRole("time") && !table.withRole("status", "entry", "failureCount")) this.#rows.follow(legend);
    this.#lifetimes = lifetimeReader(table, this.#rows, markOf);

    const status = table.withRole("status");
    if (status && !status.levels)
      throw new ReadError("bad-roles", `There are too many different values in ${status.label} for a status.`);
    if (status)
      this.#status = { index: status.index, coding: settleCoding(status, table.surroundingsOf(status), reading) };
    const failed = status?.values.filter((level) => this.#status?.coding.get(level) === "failed") ?? [];
    const mode = table.mode ?? (status && namesModes(failed) && !numbersEpisodes(table, status) ? status : undefined);
    if (mode) this.#modes = new Modes(mode);
    for (const role of ["entry", "count", "failureCount", "suspensionCount", "exposure"] as const) {
      const fields = table.allWithRole(role).map((column) => ({ index: column.index, mark: markOf(column) }));
      if (fields.length > 0) this.#fields[role] = fields;
    }
    this.#covariates = new Covariates(
      columns.filter(({ role }) => role === "covariate"),
      markOf,
    );
  }

  #checkWidth(cells: string[]): void {
    const { width, delimiter } = this.table.layout;
    const filled = overflows(cells, this.table.layout) || isBlank(delimiter) ? widthOf(cells) : width;
    // Between blanks, an empty cell lets those after it slip into the wrong columns.
    const slipped = filled < width && (this.#status?.index !== filled || filled !== width - 1);
    if (filled <= width && !slipped) return;
    const advice = filled > width && delimiter === "," ? "A number with a comma in it must be in quotes." : "";
    throw new BadRow(
      "ragged-row",
      `there ${filled === 1 ? "is 1 cell" : `are ${filled} cells`} where the table has ${width}`,
      advice,
    );
  }

  #state(cells: string[]): State | undefined {
    if (!this.#status) return undefined;
    const text = cells[this.#status.index] ?? "";
    const { coding } = this.#status;
    const state = coding.get(text) ?? coding.get(this.#levelOf(text)) ?? (isMissing(text) ? coding.get("") : undefined);
    if (state) return state;
    if (isMissing(text)) throw new BadRow("missing-status", "the status is missing", "Say whether the unit failed.");
    throw new BadRow("unknown-status", `the status ${quoted(text)} is not one that is known`);
  }

  #count(cells: string[], field: Field, ifEmpty?: number): number {
    const text = cells[field.index] ?? "";
    const count = parseNumber(text, field.mark);
    if (Number.isSafeInteger(count) && count >= 0) return count;
    if (!isMissing(text)) throw new BadRow("bad-count", `the count ${quoted(text)} is not a whole number of units`);
    if (ifEmpty === undefined) throw new BadRow("missing-count", "the count is missing");
    return ifEmpty;
  }

  #exposure(cells: string[], { index, mark }: Field): number {
    const exposure = parseNumber(cells[index] ?? "", mark);
    if (exposure >= 0 && exposure < Number.MAX_SAFE_INTEGER) return exposure;
    if (isMissing(cells[index] ?? "")) throw new BadRow("bad-exposure", "the exposure is missing");
    throw new BadRow("bad-exposure", `the exposure ${quoted(cells[index] ?? "")} is not an amount of time`);
  }

  #rowsOf({ line, cells }: TextRecord): Row[] {
    const { failureCount, suspensionCount } = this.#fields;
    const [entryField, countField] = [this.#fields.entry?.[0], this.#fields.count?.[0]];
    this.#checkWidth(cells);
    const times = this.#lifetimes.read(cells, this.#state(cells), line);
    const entry = entryField
      ? this.#rows.times.read(cells[entryField.index] ?? "", entryField.mark, "entry age").value
      : 0;
    for (const time of this.#fromEntry ? times : []) {
      if (time.state === "before") [time.value, time.upper, time.state] = [0, time.value, "failed"];
      time.value = tidy(entry + time.value);
      if (time.upper !== undefined) time.upper = tidy(entry + time.upper);
    }
    if (!failureCount && !suspensionCount) {
      const count = countField ? this.#count(cells, countField) : 1;
      return times.map((time) => rowAt(time, time.state ?? "failed", entry, count));
    }
    const sum = (fields: Field[] = []) => fields.reduce((total, field) => total + this.#count(cells, field, 0), 0);
    const [exposed, exposure] = [this.#exposed, this.#fields.exposure];
    const all = times.flatMap((time) =>
      exposed && exposure
        ? exposed(
            time.state === "before" ? 0 : time.value,
            sum(failureCount),
            exposure.reduce((total, field) => total + this.#exposure(cells, field), 0),
          )
        : [
            rowAt(time, time.state ?? "failed", entry, sum(failureCount)),
            rowAt(time, "running", entry, sum(suspensionCount)),
          ],
    );
    const some = all.filter(({ count }) => count > 0);
    return some.length > 0 ? some : all.slice(0, 1);
  }

  /** What a bad row would have been. Several gaps may be how the file shows units that have not failed. */
  #stateOfBad(cells: string[], { code }: BadRow): State | undefined {
    const isGap = code.startsWith("missing") && this.table.columns.length > 1;
    const state = this.#status?.coding.get(this.#levelOf(cells[this.#status.index] ?? ""));
    return state ?? (isGap && this.#gaps++ > 0 ? "running" : undefined);
  }

  add(record: TextRecord): void {
    const read = () => {
      const rows = this.#rowsOf(record);
      const covariates = this.#covariates.read(record.cells);
      for (const row of rows) {
        const kept = this.#rows.add(record.line, row);
        if (!kept) continue;
        this.#covariates.keep(covariates);
        this.#modes?.keep(record.cells, kept);
      }
    };
    this.#rows.attempt(record.line, read, (fault) => this.#stateOfBad(record.cells, fault));
  }

  finish(): ReadResult {
    const { table } = this;
    this.#lifetimes.finish?.();
    const result = this.#rows.finish();
    const told =
      table.withRole("status", "upper", "suspensions", "suspensionCount", "exposure") || this.#rows.times.marked;
    if (!told && result.counts.running === 0) {
      table.reading.notes.push(notice("reading", "no-status", { isList: false }));
    }
    const footnote = table.footnotes.find(({ cells }) => meaningsOf(cells.join(" ")).has("survival"));
    if (footnote && result.counts.running === 0) {
      const advice = "If it tells of units still running, give them rows: they are not counted.";
      table.reading.note("uncounted", `Line ${footnote.line} was not read. ${advice}`);
    }
    const covariates = this.#covariates.byName;
    if (covariates) result.data.covariates = covariates;
    const mode = this.#modes?.values;
    if (mode) result.data.mode = mode;
    return result;
  }
}
