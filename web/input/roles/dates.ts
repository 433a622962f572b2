import { dateReadings } from "../cells/dates";
import { looseNumber } from "../cells/numbers";
import { type Column, choice, give } from "../columns/column";
import type { Table } from "./table";

/** In most rows of the sample, under any order of day and month. */
function comesFirst(table: Table, one: Column, other: Column): boolean {
  const moment = (text = "") => {
    const readings = dateReadings(text);
    return readings?.settled ?? readings?.dmy ?? readings?.mdy ?? looseNumber(text);
  };
  const signs = table.layout.sample.map(
    ({ cells }) => Math.sign(moment(cells[other.index]) - moment(cells[one.index])) || 0,
  );
  return signs.reduce((sum, sign) => sum + sign, 0) >= 0;
}

/** Finds the dates between which each unit lived. */
export function findDates(table: Table): boolean {
  const dates = table.free((column) => column.holdsDates);
  const withoutBirth = dates.filter((column) => !column.is("birth"));
  const pool = withoutBirth.length + Number(Boolean(table.withRole("start", "end"))) > 1 ? withoutBirth : dates;
  const starts = pool.filter((column) => column.is("start", "birth") && !column.is("end", "failure"));
  let start = table.withRole("start") ?? (starts.length === 1 ? starts[0] : undefined);
  let ends = pool.filter((column) => column !== start);
  if (table.withRole("end", "failures", "suspensions")) {
    start ??= ends.length === 1 ? ends[0] : undefined;
    return start !== undefined && give([start, "start"]);
  }
  if (!start && ends.length === 2 && ends[0] && ends[1]) {
    const inOrder =
      ends[1].is("end", "failure") || (!ends[0].is("end", "failure") && comesFirst(table, ends[0], ends[1]));
    [start, ends] = inOrder ? [ends[0], [ends[1]]] : [ends[1], [ends[0]]];
  }
  if (!start) {
    if (pool.length < 2) return false;
    const choices = (starts.length > 1 ? starts : pool)
      .slice(0, 8)
      .map((column) => choice(column.label, [column, "start"]));
    throw table.reading.question("ambiguous-time", "From which date does each life count?", choices);
  }

  const named = ends.filter((column) => !column.is("start") || column.is("end", "failure"));
  if (named.length > 0) ends = named;
  const failures = ends.filter((column) => column.is("failure") && column.missing > 0);
  const [failure] = failures;
  if (failure && failures.length === 1 && ends.length <= 2) {
    const lastSeen = ends.find((column) => column !== failure);
    return give([start, "start"], [failure, lastSeen ? "failures" : "end"], [lastSeen, "suspensions"]);
  }
  if (ends.length === 0)
    ends = table.columns.filter((column) => !column.role && column.filled === 0 && column.is("end", "failure"));
  if (ends.length <= 1) return ends.length === 1 && give([start, "start"], [ends[0], "end"]);
  const from = start;
  const choices = ends.slice(0, 8).map((end) => choice(end.label, [from, "start"], [end, "end"]));
  throw table.reading.question("ambiguous-time", "On which date does each life end?", choices);
}
