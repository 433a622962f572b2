// Tables with a row for each period: which period a time stands for, and deaths and exposure as rows of data.
import { unitInName } from "../cells/units";
import type { Column } from "../columns/column";
import { distinct, gridOf } from "../roles/patterns";
import type { Table } from "../roles/table";
import { BadRow } from "../rows/bad-row";
import type { Periods } from "../rows/periods";
import type { Row } from "../rows/rows";

/** Age 60 is the year after the 60th birthday; month 1 is the first month. */
function labelOf(table: Table, time: Column, step: number): Periods["label"] {
  const { periods } = table.reading.options;
  if (periods && periods !== "exact") return periods;
  const counts = table.numbers(table.withRole("failureCount", "count") ?? time);
  const failsAtZero = table.numbers(time).some((value, row) => value === 0 && counts[row]);
  if (failsAtZero || time.is("period")) return failsAtZero ? "starting" : "ending";
  const exposed = table.withRole("exposure") !== undefined;
  const starts =
    time.min > step ? exposed || !time.is("time") || time.is("age") : exposed && (time.is("age") || time.min === 0);
  return starts ? "starting" : "ending";
}

/** Fewer times than this may be evenly spaced by chance. */
const fewestPeriods = 4;

/** The periods that the options ask for, or by which the table plainly counts. */
export function periodsOf(table: Table): Periods | undefined {
  const { time, reading } = table;
  const asked = reading.options.periods;
  if (time?.holdsYears && !time.chosen && table.withRole("failureCount") && gridOf(table, time).step === 1) {
    reading.doubt(`${time.label} was read as ages, though it looks like years of the calendar. Give each unit's age.`);
  }
  if (asked === "exact" || table.withRole("exposure")) return undefined;
  const counts = table.withRole("failureCount", "count");
  if (!time || !counts) return asked && { label: asked };
  const { size, step, evenShare } = gridOf(table, time);
  const even = size >= fewestPeriods && evenShare >= 0.7;
  if (asked) return { label: asked, width: even ? step : undefined };
  if (time.holdsYears) return undefined;

  const unit = unitInName(time.name);
  const calendar = time.is("period") || (time.is("age") && !unit) || /^(weeks|months|years)$/.test(unit ?? "");
  // By days, hours or an unknown unit, a table must list every period. Counts beside a status may only merge equal rows.
  const short = !unit && time.levels !== undefined;
  const listsAll = step === 1 && (counts.role === "failureCount" ? evenShare === 1 || short : evenShare === 1 && short);
  const tallies = counts.role === "failureCount" || counts.sum >= 2 * counts.filled;
  if (!even || !time.whole || !tallies || !(calendar || listsAll) || table.withRole("entry")) return undefined;
  return reading.options.swap || reading.options.zeroBefore
    ? undefined
    : { label: labelOf(table, time, step), width: step };
}

/**
 * The rows of data for the deaths and the exposure in the band at one age. The deaths fall within the band, and as many
 * others are watched through it as make the likeliest constant rate deaths ÷ exposure, as in the Poisson model.
 */
export function exposureReader(table: Table, column: Column): (age: number, deaths: number, exposure: number) => Row[] {
  const time = table.time ?? table.withRole("lower") ?? column;
  const ages = distinct(table.numbers(time));
  const { step } = gridOf(table, time);
  const ending =
    time.role === "time" && time.otherTimes === 0 && labelOf(table, time, step) === "ending" && time.min > 0;
  // Initial exposure counts the lives at the start of the band, central exposure the time that they lived in it.
  const initial = /initial|anf[aä]ng|inicial/i.test(column.name);
  const meaning = initial ? "the lives at the start of each band" : "the time lived in each band";
  table.reading.note(
    "exposure",
    `${column.label} was read as ${meaning}, and each age as the ${ending ? "end" : "start"} of its band. A survivor counts as still running once in each band.`,
  );

  return (age, deaths, exposure) => {
    const next = ages.find((other) => other > age) ?? age + (step || 1);
    const [from, to] = ending ? [ages.findLast((other) => other < age) ?? Math.max(age - step, 0), age] : [age, next];
    if (initial ? exposure < deaths : exposure === 0 && deaths > 0) {
      throw new BadRow("bad-exposure", `an exposure of ${exposure} is too small for ${deaths} deaths`);
    }
    const width = to - from;
    const central = deaths === 0 ? exposure / width : deaths / Math.expm1((deaths * width) / exposure);
    const survivors = initial ? exposure - deaths : central;
    const whole = Math.floor(survivors);
    // Counts are whole, so the fraction is one unit that is watched for part of the band.
    const part = Number((from + (survivors - whole) * width).toFixed(6));
    return [
      { lower: from, upper: to, entry: from, count: deaths },
      { lower: to, upper: Infinity, entry: from, count: whole },
      { lower: part, upper: Infinity, entry: from, count: Number(part > from) },
    ];
  };
}
