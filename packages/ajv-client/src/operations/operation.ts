/** A rule of `x-checks`, ready to run: it returns why a value fails, in words fit for a form. */
export type Check = (value: unknown) => string | undefined;

/** A change of `x-after`, ready to run. It returns a new value and leaves its input alone. */
export type Step = (value: unknown) => unknown;

/**
 * Rows by name; each is given its arguments once, when a schema compiles. Stored manifests hold
 * these names and arguments, so a row may be corrected but never renamed or removed.
 */
export type Table<Row> = Record<string, (args: never) => Row>;

/** A check of strings. As with the standard keywords, other types pass. */
export function stringCheck(test: (text: string) => boolean, message: string): Check {
  return (value) => (typeof value !== 'string' || test(value) ? undefined : message);
}

/** A check of numbers. Other types pass. */
export function numberCheck(test: (number: number) => boolean, message: string): Check {
  return (value) => (typeof value !== 'number' || test(value) ? undefined : message);
}

/** A change of strings. Other types stay as they are. */
export function stringStep(change: (text: string) => unknown): Step {
  return (value) => (typeof value === 'string' ? change(value) : value);
}
