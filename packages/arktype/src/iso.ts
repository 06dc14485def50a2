import { type IsoOptions, isoRule } from '@samewise/schema';
import { type Type, type } from 'arktype';

/** A string that holds an ISO 8601 date, a time, or both. */
export function iso(options?: IsoOptions): Type<string> {
  const { regex, message } = isoRule(options);
  return type.string.matching(regex, message);
}
