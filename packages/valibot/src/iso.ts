import { type IsoOptions, isoRule } from '@samewise/schema';
import { type RegexAction, regex } from 'valibot';

/** A pipe action for a string in an ISO 8601 form: a date, a time or both. */
export function iso<Input extends string>(options?: IsoOptions): RegexAction<Input, string> {
  const rule = isoRule(options);
  return regex(rule.regex, rule.message);
}
