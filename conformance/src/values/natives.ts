// The oracle's reading of dates and bigints. It shares no code with the server's, and has no
// engine parse a date, so that a mistake in either shows as a fault.

/** The values that travel as strings, and how each is read. */
export const READ_NATIVE = { date: readDate, bigint: readBigInt };

export type NativeKind = keyof typeof READ_NATIVE;

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const MOST_DIGITS = 4096;

/** An ISO 8601 date, or a date and a time. With no offset, it is in UTC. */
function readDate(text: string): Date | undefined {
  const [, day = '', time = '00:00', offset = 'Z'] =
    /^([+-]?[\d-]+)(?:[Tt ]([\d:.]+)([Zz]|[+-][\d:]+)?)?$/.exec(text) ?? [];
  const instant = daysSince1970(day) * DAY + sinceMidnight(time) - aheadOfUTC(offset);
  const date = new Date(instant);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

function readBigInt(text: string): bigint | undefined {
  return /^-?[0-9]+$/.test(text) && text.length <= MOST_DIGITS ? BigInt(text) : undefined;
}

// Each of these gives NaN for a text that is not what it reads.

function daysSince1970(text: string): number {
  const [year, month, day] = numbersIn(text, /^(\d{4}|\+\d{6}|-(?!0{6})\d{6})-(\d{2})-(\d{2})$/);
  const isLeap = leapYearsBefore(year + 1) > leapYearsBefore(year);
  const lengths = isLeap ? MONTH_LENGTHS.with(1, 29) : MONTH_LENGTHS;
  if (!(day >= 1 && day <= (lengths[month - 1] ?? 0))) return Number.NaN;
  const inYears = (year - 1970) * 365 + leapYearsBefore(year) - leapYearsBefore(1970);
  const inMonths = lengths.slice(0, month - 1).reduce((sum, length) => sum + length, 0);
  return inYears + inMonths + day - 1;
}

function leapYearsBefore(year: number): number {
  return Math.ceil(year / 4) - Math.ceil(year / 100) + Math.ceil(year / 400);
}

/** A `Date` has no leap second, and nothing finer than a millisecond. 24:00 ends the day. */
function sinceMidnight(text: string): number {
  const [hours, minutes, seconds] = numbersIn(
    text,
    /^(\d{2}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,3}|(?!\d)))\d*)?$/,
  );
  const time = (hours * 60 + minutes) * MINUTE + Math.round(seconds * 1000);
  return time <= DAY ? time : Number.NaN;
}

function aheadOfUTC(text: string): number {
  if (text.toUpperCase() === 'Z') return 0;
  const [hours, minutes] = numbersIn(text, /^[+-]([01]\d|2[0-3]):?([0-5]\d)$/);
  return (text.startsWith('-') ? -1 : 1) * (hours * 60 + minutes) * MINUTE;
}

/** The first three groups of a match. One that took no part is 0. */
function numbersIn(text: string, pattern: RegExp): [number, number, number] {
  const match = pattern.exec(text);
  const group = (index: number): number => (match ? Number(match[index] ?? 0) : Number.NaN);
  return [group(1), group(2), group(3)];
}
