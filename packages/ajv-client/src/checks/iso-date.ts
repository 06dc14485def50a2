const CALENDAR =
  /^(?:-(0[1-9]|1[0-2])(?:-(0[1-9]|[12]\d|3[01]))?|(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01]))?$/;
const WEEK = /^-?W(\d\d)(?:-?([1-7]))?$/;
const ORDINAL = /^-?(\d{3})$/;
const PARTS = /^([+-]?\d{4})([^T]*)(?:T([\d:]+)(?:[.,](\d+))?(?:[Zz]|([+-])([\d:]+))?)?$/;
const CLOCK = /^(?:(?:[01]\d|2[0-3])(?:(:?)[0-5]\d(?:\1[0-5]\d)?)?|24(:?)00(?:\2(?:00))?)$/;
const OFFSET = /^(?:[01]\d|2[0-3])(?::?[0-5]\d)?$/;

const DAY = 86_400_000;
/** The milliseconds in an hour, a minute and a second. */
const UNITS = [3_600_000, 60_000, 1000];

/** Reads any form of ISO 8601, in UTC unless it has an offset. The engine reads all other text. */
export function readDate(text: string): Date {
  const [, year, rest = '', clock = '00', fraction = '', sign, offset = '00'] =
    PARTS.exec(text) ?? [];
  const isPastMidnight = clock.startsWith('24') && Number(fraction) > 0;
  const isISO = year && CLOCK.test(clock) && OFFSET.test(offset) && !isPastMidnight;
  const day = isISO ? startOfDay(year, rest) : undefined;
  if (day === undefined) return new Date(text);
  const unit = UNITS[fieldsOf(clock).length - 1] as number;
  const part = Math.floor((Number(fraction.padEnd(9, '0').slice(0, 9)) * unit) / 1e9);
  return new Date(day + duration(clock) + part + (sign === '+' ? -1 : 1) * duration(offset));
}

/** `NaN` for a day past the end of its month, which an engine would roll over. */
function startOfDay(year: string, rest: string): number | undefined {
  const at = (month: number, day: number): number =>
    new Date(0).setUTCFullYear(Number(year), month - 1, day);
  const inYear = (time: number): boolean => time >= at(1, 1) && time < at(13, 1);

  const calendar = CALENDAR.exec(rest);
  if (calendar) {
    const [month = 1, day = 1] = calendar.slice(1).filter(Boolean).map(Number);
    return at(month, day) < at(month + 1, 1) ? at(month, day) : Number.NaN;
  }
  const [, week, weekday = 1] = WEEK.exec(rest) ?? [];
  if (week) {
    // A week belongs to the year of its Thursday, and the first week holds 4 January.
    const thursday = at(1, 7 * Number(week) - ((new Date(at(1, 4)).getUTCDay() + 6) % 7));
    const exists = inYear(thursday) && !(week === '53' && year.startsWith('-'));
    return exists ? thursday + (Number(weekday) - 4) * DAY : undefined;
  }
  const ordinal = at(1, Number(ORDINAL.exec(rest)?.[1]));
  return inYear(ordinal) ? ordinal : undefined;
}

function duration(clock: string): number {
  return fieldsOf(clock).reduce((sum, field, at) => sum + Number(field) * (UNITS[at] as number), 0);
}

function fieldsOf(clock: string): string[] {
  return clock.match(/\d\d/g) ?? [];
}

/** Whether the day of an ISO 8601 string is in its month or its year. */
export function isExistingDay(text: string): boolean {
  const dateOf = (year: number, month: number, day: number): Date =>
    new Date(Date.UTC(2000 + (year % 400), month - 1, day));
  const [, ordinalYear, ordinal] = /^(\d{4})-?(\d{3})(?:[ T]|$)/.exec(text)?.map(Number) ?? [];
  if (ordinal !== undefined)
    return ordinal < 366 || dateOf(ordinalYear as number, 2, 29).getUTCMonth() === 1;
  const [, year = 0, month, day] = /(\d{4})-?(\d\d)?-?(\d*)/.exec(text)?.map(Number) ?? [];
  // The library reads a year below 100 as one of this or the last century.
  return !month || !day || (year >= 100 && dateOf(year, month, day).getUTCMonth() === month - 1);
}
