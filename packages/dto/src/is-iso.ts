import { type IsoOptions, isoRule } from '@samewise/schema';
import { Matches, type ValidationOptions } from 'class-validator';

/** Demands an ISO 8601 date, time or both, with true month lengths. It converts exactly. */
export function IsIso(
  options: IsoOptions = {},
  validationOptions: ValidationOptions = {},
): PropertyDecorator {
  const { regex, message } = isoRule(options);
  return Matches(regex, { message, ...validationOptions });
}
