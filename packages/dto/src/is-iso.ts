import { type IsoOptions, isoRule } from '@samewise/schema';
import { Matches, type ValidationOptions } from 'class-validator';

/** Demands an ISO 8601 date, time or both, with true month lengths. It converts exactly. */
export function IsIso(
  options: IsoOptions = {},
  validationOptions: ValidationOptions = {},
): PropertyDecorator {
  const { regex, message } = isoRule(options);
  // As a function, the stock message is not taken for the author's, so a client may translate it.
  const own = validationOptions.message ?? options.message ?? (() => message);
  return Matches(regex, { ...validationOptions, message: own });
}
