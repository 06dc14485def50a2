import type { Middleware } from '@samewise/core';
import type { HandlerSpec, MetaOf } from '@samewise/core/internal';
import type { Api } from './api.js';

export type HandlerOptions = HandlerSpec['options'];

export interface ApiOptions<
  Modules,
  Meta = object,
  Use = Middleware | readonly Middleware[],
  Env = unknown,
  Context = unknown,
> {
  /** Each is an object of handlers or of further modules, a controller class, or an instance. */
  modules: Modules;
  /** A path before every route, such as `/api`. */
  prefix?: string;
  /** Gives the `req.meta` that a request starts with. It gets what the host passed to `fetch`. */
  meta?(request: Request, env: Env, context: Context): Meta | Promise<Meta>;
  /** Runs before each handler's own guards and middleware. */
  use?: Use;
  /** Sees every failure, after the handler's own `onError`, and each 404 and 405. */
  onError?: (error: unknown, req: Answered<NoInfer<Meta>, NoInfer<Use>>) => unknown;
  /** Sees every final response. It may change the headers, or return another response. */
  onResponse?(response: Response, req: Answered<NoInfer<Meta>, NoInfer<Use>>): unknown;
  cors?: HandlerOptions['cors'];
  /** Gives each handler that has no route `POST /module/name`, for `createRpcClient`. */
  rpc?: boolean;
  /**
   * Fetch handlers by path, each made from the finished API. They take every method, are no part
   * of the contract, and do not run `use`.
   *
   * @example
   * mount: { '/docs': (api) => docsHandler(api) }
   */
  mount?: Record<string, (api: Api) => (request: Request) => Response | Promise<Response>>;
  /** Gives the instance of a controller or a guard class, as in `(Class) => container.get(Class)`. */
  resolve?(Class: new (...args: unknown[]) => object): unknown;
  /** The wrappers of the libraries whose schemas parameter decorators hold, as in `[withZod]`. */
  wrappers?: readonly ((options: never) => unknown)[];
}

/** A 404, a 405 and a preflight have no `route`, and `use` has not run for them. */
type Answered<Meta, Use> = Parameters<NonNullable<HandlerOptions['onError']>>[1] & {
  meta: Meta & Partial<MetaOf<Use, unknown>>;
};

export type RouteSettings = Settings;

// Not exported, so that a user's declarations can spell it out.
type Settings = {
  /** Replaces the API's `cors` on this route. */
  cors?: HandlerOptions['cors'];
  /** Added to each answer below 400, unless it has set them itself. */
  headers?: Record<string, string>;
};
