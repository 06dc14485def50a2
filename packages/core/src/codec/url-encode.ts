import { HttpException } from '../errors/http-exception.js';
import type { Part } from '../errors/issue.js';
import { urlencode } from './fields-encode.js';
import { encodePath } from './path-encode.js';
import { Unencodable } from './wire.js';

/** The path and the query of a client's call, from a template such as `/api/users/{id}`. */
export function encodeUrl(
  template: string,
  { params, query }: { params?: unknown; query?: unknown },
  takesList: (name: string) => boolean,
): string {
  const path = encodePart('params', () => encodePath(template, params, takesList));
  const search = encodePart('query', () => urlencode(query ?? {}));
  return path + (search && `?${search}`);
}

/** Writes a part of a request. A value that cannot be sent becomes an issue at its field. */
export function encodePart<Value>(part: Part, encode: () => Value): Value {
  try {
    return encode();
  } catch (error) {
    if (!(error instanceof Unencodable)) throw error;
    const { path, message } = error;
    const place = path.length > 0 ? `${path.join('.')}: ` : '';
    const issues = [{ in: part, path, message }];
    throw new HttpException(0, `Invalid ${part}: ${place}${message}`, undefined, { issues });
  }
}
