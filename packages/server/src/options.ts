import type { Middleware } from '@samewise/core';
import type { HandlerSpec } from '@samewise/core/internal';
import type { Cors } from './cors.js';

export type HandlerOptions = HandlerSpec['options'];

export interface ApiOptions<Modules> {
  /** Each is an object of handlers with `route`, a controller class, or a controller instance. */
  modules: Modules;
  /** A path before every route, such as `/api`. */
  prefix?: string;
  /** Runs before each handler's own guards and middleware. */
  use?: Middleware | readonly Middleware[];
  /** Sees every failure, after the handler's own `onError`, and each 404 and 405. */
  onError?: HandlerOptions['onError'];
  cors?: Cors;
}

export type RouteSettings = Settings;

// Not exported, so that a user's declarations can spell it out.
type Settings = {
  /** Replaces the API's `cors` on this route. */
  cors?: Cors;
  /** Added to each answer below 400, unless it has set them itself. */
  headers?: Record<string, string>;
};
