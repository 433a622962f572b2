// Tells a value from a label.

import { dateReadings } from "./dates";
import { looseTime } from "./times";

/** A number, a time or a date: what rows of data have and headers lack. */
export const isValue = (text: string) => /\d/.test(text) && Boolean(looseTime(text) ?? dateReadings(text));
