import { refuse, toWire, within } from './wire.js';

/** A list has no escape for an empty item, a comma, or a quoted string that is left open. */
const BREAKS_LIST = /^$|,|^([^"]*[=\s/])?"[^"]*$/;

/** Adds headers from any `HeadersInit`, or from an object of typed values. Later ones replace. */
export function encodeHeaders(source: unknown, headers: Headers = new Headers()): Headers {
  const isPairs = Symbol.iterator in Object(source);
  const entries = isPairs
    ? new Headers([...(source as [string, string][])])
    : Object.entries(source ?? {});
  for (const [name, value] of entries) {
    try {
      if (value !== undefined) headers.set(name, headerText(value));
    } catch (error) {
      // In Jest, `Headers` throws the `TypeError` of another realm.
      throw within(name, (error as Error).name === 'TypeError' ? refuse('This header') : error);
    }
  }
  return headers;
}

function headerText(value: unknown): string {
  const items = [value].flat().map(toWire);
  const isList = Array.isArray(value);
  for (const item of items) {
    // `Headers` trims a value, and has no spelling for an object or for null.
    if (typeof item === 'object' || /^[\t\n\r ]|[\t\n\r ]$/.test(String(item))) {
      throw refuse('This header');
    }
    if (isList && BREAKS_LIST.test(String(item))) throw refuse('This item of a header');
  }
  return items.join(', ');
}
