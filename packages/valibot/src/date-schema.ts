import { revivers } from '@samewise/core/internal';
import { isoRule } from '@samewise/schema';
import * as v from 'valibot';

/** The last millisecond that a `Date` can hold. */
const LATEST = 8.64e15;
const MESSAGE = 'Must be a date, an ISO string or a timestamp in milliseconds';

/** Cannot fail on what `dateSchema` lets through. With no offset, a time is in UTC, as everywhere else. */
export function toDate(value: Date | string | number): Date {
  return (typeof value === 'string' && revivers.date(value)) || new Date(value);
}

function create(): v.GenericSchema<Date | string | number, Date> {
  const forms = [isoRule(), isoRule({ time: false })].map(({ regex }) => regex.source);
  const text = v.pipe(v.string(), v.regex(new RegExp(forms.join('|')), MESSAGE));
  const timestamp = v.pipe(v.number(), v.minValue(0, MESSAGE), v.maxValue(LATEST, MESSAGE));
  return v.pipe(v.union([v.date(), text, timestamp], MESSAGE), v.transform(toDate));
}

/** Takes a `Date`, an ISO string or a non-negative timestamp in milliseconds, and gives a valid `Date`. */
export const dateSchema: v.GenericSchema<Date | string | number, Date> = /* @__PURE__ */ create();
