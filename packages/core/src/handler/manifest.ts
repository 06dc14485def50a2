import type { JSONSchema } from '@samewise/schema';
import type { Part } from '../errors/issue.js';
import type { OperationFields } from './options.js';

/** All that a client needs to know of an API. Users store it, so version 1 must always open. */
export interface Manifest {
  version: 1;
  /** Empty, or a path with no slash at its end, such as `/api`. */
  prefix: string;
  /** By module, then by handler. */
  modules: Record<string, Record<string, ManifestRoute>>;
}

export interface ManifestRoute {
  /** In upper case. */
  method: string;
  /** What follows the prefix, such as `/users/{id}`. Each `{name}` is one whole segment. */
  path: string;
  /** The media types of the body, unless it is JSON alone. */
  contentType?: string[];
  /**
   * The forms that a success can have, the declared one first, where schemas describe them all.
   * `text` is a body that is not JSON. A 204 and a download are always possible.
   */
  results?: ('json' | 'stream' | 'text' | 'empty')[];
  /** The `validate` schemas of the request. */
  schemas?: Partial<Record<Part, JSONSchema>>;
  /** What a tool made from the client needs. */
  operation?: Pick<OperationFields, 'summary' | 'description' | 'tool'>;
}

/** A client's method holds its `ManifestRoute` under this key. */
export const MANIFEST_ROUTE: unique symbol = Symbol.for('samewise.manifestRoute');
