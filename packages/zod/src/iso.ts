import { type IsoOptions, isoRule } from '@samewise/schema';
import { string, type ZodString } from 'zod';

/** A string in an ISO 8601 form: a date, a time or both. */
export function iso(options?: IsoOptions): ZodString {
  const { regex, message } = isoRule(options);
  return string().regex(regex, message);
}
