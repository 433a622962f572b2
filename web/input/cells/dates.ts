// Dates and times of day, in the forms that people and spreadsheets write.

import type { DateOrder } from "../types";
import { remembered } from "./remembered";
import { exactly, plainWords } from "./words";

/** Milliseconds since 1970 under each order that fits; `settled` when the form leaves no doubt of the order. */
export type DateReadings = Partial<Record<DateOrder, number>> & { settled?: number; dotted?: boolean };

export const dayLength = 86_400_000;
/** Day 0 of spreadsheets, in milliseconds since 1970. */
export const serialEpoch = Date.UTC(1899, 11, 30);

const months = [
  "jan(uary|uar|v|vier)? ene(ro)? gen",
  "feb(ruary|ruar|rero)? fev(r|rier)?",
  "mar(ch|s|z|zo)? mrz mrt",
  "apr(il)? avr(il)? abr(il)?",
  "mayo? mai mag mei",
  "jun[ei]? juin junio giu",
  "jul[yi]? juil(let)? julio lug",
  "aug(ust)? aout ago(sto)?",
  "sep(t|tember|tembre|tiembre)? set",
  "o[ck]t(ober|obre|ubre)? ott out",
  "nov(ember|embre|iembre)?",
  "de[cz](ember|embre)? dic(iembre)?",
].map(exactly);

/** From 1; 0 if the word names no month. */
export const monthOf = (word: string) =>
  months.findIndex((pattern) => pattern.test(plainWords(word.toLowerCase()))) + 1;

const timeOfDay = /[T :,] ?(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(?:Z|UTC|GMT|([+-])(\d\d):?(\d\d)?)?$/i;
const numeric = /^(\d{4}|\d\d?)([-/.年]) ?(\d\d?)[-/.月] ?(\d{4}|\d\d?)[日.]?$/;
const dayFirst = /^(\d\d?)(?:st|nd|rd|th|\.)?[- /]?(\p{L}{3,10})\.?,?[- /]?(\d{4}|\d\d)$/u;
const monthFirst = /^(\p{L}{3,10})\.?[- /](\d\d?)(?:st|nd|rd|th)?,?[- /](\d{4}|\d\d)$/u;
/** A quick test that spares identifiers the rest. */
const opensLikeDate =
  /^(?:\d{1,4}[-/.年] ?\d\d?[-/.月]|\d\d?[-/. a-z]{0,3}\p{L}{3}|\p{L}{3,10}[.,]?[- /](?:\d\d?\D|\p{L}{3}))/u;
const weekday = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;

function instant(yearText: string, month: number, dayText: string): number | undefined {
  if (yearText.length === 1 || dayText.length > 2) return undefined;
  const short = Number(yearText);
  const year = yearText.length === 4 ? short : short + (short < 50 ? 2000 : 1900);
  const time = Date.UTC(year, month - 1, Number(dayText));
  return year >= 1000 && month >= 1 && new Date(time).getUTCMonth() === month - 1 ? time : undefined;
}

const parseDay = remembered((text): DateReadings | undefined => {
  const [, first, separator, second = "", third = ""] = numeric.exec(text) ?? [];
  if (first) {
    const ymd = instant(first, Number(second), third);
    if (first.length === 4) return { settled: ymd };
    const [dmy, mdy] = [instant(third, Number(second), first), instant(third, Number(first), second)];
    return { dmy, mdy, ymd, dotted: separator === "." };
  }
  const bare = text.replace(weekday, "");
  const [byDay, byMonth] = [dayFirst.exec(bare), monthFirst.exec(bare)];
  const [day, name, year] = byDay ? byDay.slice(1) : [byMonth?.[2], byMonth?.[1], byMonth?.[3]];
  if (!day || !name || !year) return undefined;
  const month = monthOf(name);
  return month === 0 ? undefined : { settled: instant(year, month, day) };
});

/** Undefined unless the text has the form of a date. A time without a zone is taken as it stands, so every day has 24 hours. */
export function dateReadings(text: string): DateReadings | undefined {
  if (text.length < 6 || text.length > 50 || !opensLikeDate.test(text)) return undefined;
  const clock = text.includes(":") ? timeOfDay.exec(text) : null;
  if (!clock) return parseDay(text);

  const day = parseDay(text.slice(0, clock.index).replace(/,$/, ""));
  const [, hour, minute, second = "0", half, sign, zoneHours = 0, zoneMinutes = 0] = clock;
  if (!day || Number(hour) > 24 || Number(minute) > 59) return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  const offset = ((hours * 60 + Number(minute) - zone) * 60 + Number(second.replace(",", "."))) * 1000;
  const at = (time?: number) => (time === undefined ? undefined : time + offset);
  return { settled: at(day.settled), dmy: at(day.dmy), mdy: at(day.mdy), ymd: at(day.ymd), dotted: day.dotted };
}

/** A date written as one number, such as 20240131. */
export function compactDate(text: string): number | undefined {
  const [, year, month, day] = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:\.0)?$/.exec(text) ?? [];
  return year && day ? instant(year, Number(month), day) : undefined;
}

/** "2024-01-31", with the time of day unless it is midnight. */
export function isoDate(time: number): string {
  return new Date(time)
    .toISOString()
    .replace(/(T00:00:00)?\.000Z$|Z$/, "")
    .replace("T", " ");
}
