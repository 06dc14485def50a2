import type { HandlerSpec } from '@samewise/core/internal';

/** An API holds its `{ prefix, routes }` under this key. */
export const ROUTES: unique symbol = Symbol.for('samewise.routes');

/** One handler of an API. A controller's plain method is a handler with no schemas. */
export interface Route {
  /** The keys that lead to its module. */
  module: string[];
  name: string;
  method: string;
  path: string;
  /** With all that decorators and the API add to it. */
  spec: HandlerSpec;
  /** Whether it is known to stream: it has an `iteration`, or it is a generator. */
  isStream: boolean;
}
