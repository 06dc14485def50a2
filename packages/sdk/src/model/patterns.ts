import type { JSONSchema } from '@samewise/schema';

/** As JavaScript and Python write an instant. */
const INSTANTS = ['2000-01-01T00:00:00.000Z', '2000-01-01T00:00:00.000001Z'];

/** Whether a `pattern` takes a text. One that does not compile takes none. */
export function matches(pattern: string, text: string): boolean {
  try {
    return new RegExp(pattern, 'u').test(text);
  } catch {
    return false;
  }
}

/** Whether a string's keywords take a language's own dates, as those of a set precision do not. */
export function takesDates({ format, pattern = '' }: JSONSchema): boolean {
  return format === 'date-time' && INSTANTS.every((instant) => matches(pattern, instant));
}
