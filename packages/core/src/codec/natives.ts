const ISO_DATE =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d+))?)?(Z|[+-]\d\d:?\d\d)?)?$/i;
const INTEGER = /^-?\d+$/;

/** Parsing digits takes more than linear time, so a longer integer is not revived. */
const BIGINT_DIGITS = 4096;

/** The instant that an ISO 8601 string names, if it names one. Without an offset it is in UTC. */
export function reviveDate(text: string): Date | undefined {
  const match = ISO_DATE.exec(text);
  if (!match) return undefined;
  const [, year, month, day, time = '00:00', seconds = '00', fraction = '', zone = 'Z'] = match;
  // Engines roll 30 February over into March. The calendar repeats every 400 years.
  const lastDay = new Date(Date.UTC(2400 + (Number(year) % 400), Number(month), 0)).getUTCDate();
  if (Number(day) > lastDay) return undefined;
  const milliseconds = fraction.padEnd(3, '0').slice(0, 3);
  const offset = zone.length === 1 ? 'Z' : `${zone.slice(0, 3)}:${zone.slice(-2)}`;
  const date = new Date(`${year}-${month}-${day}T${time}:${seconds}.${milliseconds}${offset}`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** The integer that a decimal string holds, if it holds one. */
export function reviveBigInt(text: string): bigint | undefined {
  return text.length <= BIGINT_DIGITS && INTEGER.test(text) ? BigInt(text) : undefined;
}

/** By the value of `x-native`. */
export const revivers = { date: reviveDate, bigint: reviveBigInt };

/** Whether a number literal is too large for a double, or an integer that a double would change. */
export function overflowsDouble(literal: string): boolean {
  const number = Number(literal);
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return false;
  if (!Number.isFinite(number)) return true;
  // 2 ** 60 prints as 1152921504606847000, which is not its value but does name that double.
  const digits = /^\+?(-?\d+)(?:\.0*)?$/.exec(literal)?.[1];
  return digits !== undefined && digits !== String(number) && BigInt(digits) !== BigInt(number);
}

export const OVERFLOW_MESSAGE = 'This number is too large to be read exactly';
