import { checkOptions } from '../validation/unknown-option.js';

type Presence = boolean | 'optional';

/** Which parts an ISO 8601 string has. */
export interface IsoOptions {
  /** `yyyy-mm-dd`. Default: `true`. */
  date?: boolean;
  /** `hh:mm`. With no date, its leading `T` is optional. Default: `true`. */
  time?: boolean;
  /** `:ss`. Default: `'optional'`. */
  seconds?: Presence;
  /** `.sss`, which needs seconds. Default: `'optional'`. */
  milliseconds?: Presence;
  /** `Z` or `±hh:mm`. Default: `'optional'`. */
  timezone?: Presence;
  /** Replaces the message of a failure. */
  message?: string;
}

const OPTIONS = ['date', 'time', 'seconds', 'milliseconds', 'timezone', 'message'];

const LEAP_PAIR = '(?:0[48]|[2468][048]|[13579][26])';
const LEAP_DAY = `(?:\\d\\d${LEAP_PAIR}|(?:${LEAP_PAIR}|00)00)-02-29`;
const OTHER_DAY =
  '\\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)';
const HOURS_AND_MINUTES = '(?:[01]\\d|2[0-3]):[0-5]\\d';

/** How the patterns that `isoRule` has made are named, by their source. */
const NAMES = /* @__PURE__ */ new Map<string, { format: string | undefined; words: string }>();

/** The standard format that a pattern of `iso` fits, if any, and its form in words. */
export function isoNameOf({
  source,
}: RegExp): { format: string | undefined; words: string } | undefined {
  return NAMES.get(source);
}

/** The pattern and the message behind every adapter's `iso`. */
export function isoRule(options: IsoOptions = {}): { regex: RegExp; message: string } {
  checkOptions('iso', options, OPTIONS, 'warn');
  const { date = true, time = true, milliseconds = 'optional', timezone = 'optional' } = options;
  if (!date && !time) throw new TypeError('iso() needs a date or a time, but both are false.');
  if (milliseconds === true && options.seconds === false) {
    throw new TypeError('iso() cannot have milliseconds without seconds.');
  }
  const seconds = milliseconds === true || (options.seconds ?? 'optional');

  /** Spells the format, given the spelling of each piece and of "optional". */
  function spell(pieces: string[], optional: (text: string) => string): string {
    const [day = '', clock = '', second = '', fraction = '', zone = ''] = pieces;
    const part = (presence: Presence, text: string): string =>
      presence === 'optional' ? optional(text) : presence ? text : '';
    const rest = part(seconds, second + part(milliseconds, fraction)) + part(timezone, zone);
    return part(date, day) + part(time, part(date || 'optional', 'T') + clock + rest);
  }

  const source = spell(
    [
      `(?:${OTHER_DAY}|${LEAP_DAY})`,
      HOURS_AND_MINUTES,
      ':[0-5]\\d',
      '\\.\\d{3}',
      `(?:Z|[+-]${HOURS_AND_MINUTES})`,
    ],
    (text) => `(?:${text})?`,
  );
  const format = spell(['yyyy-mm-dd', 'hh:mm', ':ss', '.sss', 'Z|±hh:mm'], (text) => `[${text}]`);
  const noun = date && time ? 'date and time' : date ? 'date' : 'time';
  const regex = new RegExp(`^${source}$`);
  const isInstant = date && seconds === true && timezone === true;
  NAMES.set(regex.source, {
    format: !time ? 'date' : isInstant ? 'date-time' : undefined,
    words: `${noun} (${format})`,
  });
  return {
    regex,
    message: options.message ?? `Must be an ISO ${noun}: ${format}`,
  };
}
