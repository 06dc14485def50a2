import type { HandlerSpec } from './spec.js';

/** An API holds its `RouteTable` under this key, for the packages that describe it. */
export const ROUTES: unique symbol = Symbol.for('samewise.routes');

export interface RouteTable {
  /** As in the manifest. */
  prefix: string;
  /** In the order of definition. */
  routes: Route[];
}

/** One handler of an API. A controller's plain method is a handler with no schemas. */
export interface Route {
  module: string;
  name: string;
  /** As in the manifest. */
  method: string;
  path: string;
  /** With all that decorators and the API add to it. */
  spec: HandlerSpec;
  /** Whether it is known to stream: it has an `iteration`, or it is a generator. */
  isStream: boolean;
}
