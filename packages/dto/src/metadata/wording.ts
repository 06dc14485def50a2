// How class-validator makes a message of a template.
import type {
  ValidationArguments,
  ValidatorConstraintInterface,
  ValidatorOptions,
} from 'class-validator';
// @ts-expect-error: its types are in another folder.
import { ValidationUtils } from 'class-validator/cjs/validation/ValidationUtils.js';
import type { Metadata } from './records.js';

/** What a decorator says of a failure. */
export interface Wording {
  /** Words it, as the library would. */
  word(args: ValidationArguments): string;
  /** The author's message with its tokens filled in, if it is the same for every value. */
  constantMessage(targetName: string): string | undefined;
}

/** A message quotes no more of a value. Each `$` in it is a pattern to the library's `replace`. */
const LONGEST_QUOTE = 1000;

/** `@ValidateNested` records its own message as if it were the author's. */
const STOCK_NESTED =
  /^(?:each value in )?nested property \$property must be either object or array$/;

/** The wording of a decorator. `source` has the default message of its constraint. */
export function wordingOf(
  { message, constraints, propertyName: property }: Metadata,
  { dismissDefaultMessages }: ValidatorOptions,
  source?: { instance: ValidatorConstraintInterface },
): Wording {
  function word(args: ValidationArguments): string {
    const template =
      message || (!dismissDefaultMessages && source?.instance.defaultMessage?.(args));
    const text = typeof template === 'function' ? template(args) : template;
    const { value } = args;
    const isLong = typeof value === 'string' && value.length > LONGEST_QUOTE;
    const quoted = isLong ? { ...args, value: `${value.slice(0, LONGEST_QUOTE)}…` } : args;
    return ValidationUtils.replaceMessageSpecialTokens(text, quoted) || 'Is not valid';
  }

  function constantMessage(targetName: string): string | undefined {
    if (!message || typeof message !== 'string' || STOCK_NESTED.test(message)) return undefined;
    try {
      const text = word({ targetName, property, constraints, object: {}, value: undefined });
      return text.includes('$value') ? undefined : text;
    } catch {
      // A constraint cannot be made a string.
      return undefined;
    }
  }

  return { word, constantMessage };
}
