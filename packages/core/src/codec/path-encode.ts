import { wellFormed } from './fields-encode.js';
import { refuse, toWire, within } from './wire.js';

/** `{name}`, or the wildcard `{name*}`. */
const PARAMETER = /\{([^}]+?)(\*?)\}/g;

/** The names of the parameters in a path such as `/users/{id}`, in order. */
export function parameterNames(template: string): string[] {
  return Array.from(template.matchAll(PARAMETER), ([, name]) => name as string);
}

/** A path with each `{name}` replaced by its value, escaped. A wildcard keeps its slashes. */
export function encodePath(
  template: string,
  params: unknown,
  takesList: (name: string) => boolean,
): string {
  return template.replace(PARAMETER, (_, name: string, star: string) => {
    try {
      const param: unknown = Object(params)[name];
      const items = Array.isArray(param) && (star || takesList(name)) ? param : [param];
      // A list is its items between bare commas, as in OpenAPI's `simple` style.
      const encoded = items.map(encodeItem);
      const text = star ? encoded.join('/').replace(/%2F/g, '/') : encoded.join();
      // A URL resolves dots, escaped or not, so the request would reach another route.
      if (/\/\.{0,2}\//.test(`/${text}/`)) throw refuse(`The segment "${text}"`);
      return text;
    } catch (error) {
      throw within(name, error);
    }
  });
}

function encodeItem(item: unknown): string {
  const value = toWire(item);
  if (value === undefined || value === null) throw refuse('A missing parameter');
  if (typeof value === 'object') throw refuse('An object in a path');
  return encodeURIComponent(wellFormed(String(value)));
}
