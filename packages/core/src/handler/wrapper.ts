import { describeValue, isPlainObject } from '@samewise/schema/internal';
import type { After, AnyUse, MetaOf, Step } from './meta.js';
import type { ResponseOptions, Settings } from './options.js';
import type { Returns } from './returns.js';
import type { Handler, ValidParams, ValidRequest } from './types.js';

/**
 * Makes handlers from the schemas of one library. `Extra` holds the options that it adds, `Meta`
 * what its handlers find in `req.meta`, and `Needs` the part of that which their API must give.
 */
export interface Wrapper<Schema, Extra = unknown, Meta = unknown, Needs = unknown> {
  <
    Handle extends (
      req: ValidRequest<Body, Query, Params, Headers, MetaOf<Use, Meta>, Cookies, Route>,
      params: ValidParams<Params, Route>,
    ) => Returns<Output, Iteration, Responses>,
    Body extends Schema | undefined = undefined,
    Query extends Schema | undefined = undefined,
    Params extends Schema | undefined = undefined,
    Headers extends Schema | Record<string, string> | undefined = undefined,
    Output extends Schema | undefined = undefined,
    Iteration extends Schema | undefined = undefined,
    Responses extends Record<number, Schema | ResponseOptions<Schema>> | undefined = undefined,
    Use extends AnyUse | [] = AnyUse,
    Cookies extends Schema | undefined = undefined,
    Route extends string | undefined = undefined,
  >(
    options: HandlerOptions<
      Body,
      Query,
      Params,
      Headers,
      Output,
      Iteration,
      Responses,
      Use,
      Handle,
      Cookies,
      Route
    > &
      Extra,
  ): Handler<
    Body,
    Query,
    Params,
    Headers,
    Output,
    Iteration,
    Responses,
    MetaOf<Use, Meta>,
    Handle,
    Cookies,
    Route,
    Needs
  >;

  /**
   * A new wrapper, whose handlers run these middleware first. One that needs meta which nothing
   * before it gives does not compile. For more than six, call it again.
   *
   * @example
   * const authed = withZod.use(bearerAuth({ verify }), authorize());
   */
  use: Wrapper.Use<Schema, Extra, Meta, Needs>;

  /**
   * A wrapper whose handlers count on meta from their API's `meta` or `use`. A `createApi` that
   * does not give it does not compile.
   *
   * @example
   * const route = withZod.needs<{ env: Env }>();
   */
  needs<More extends object>(): Wrapper<Schema, Extra, Meta & More, Needs & More>;
}

export declare namespace Wrapper {
  /** The type of `use`. It has a name so that a user's declarations can hold it. */
  type Use<Schema, Extra, Meta, Needs> = <
    A = unknown,
    B = unknown,
    C = unknown,
    D = unknown,
    E = unknown,
    F = unknown,
  >(
    a?: Step<Meta, A>,
    b?: Step<After<Meta, [A]>, B>,
    c?: Step<After<Meta, [A, B]>, C>,
    d?: Step<After<Meta, [A, B, C]>, D>,
    e?: Step<After<Meta, [A, B, C, D]>, E>,
    f?: Step<After<Meta, [A, B, C, D, E]>, F>,
    ...more: Step<After<Meta, [A, B, C, D, E, F]>, unknown>[]
  ) => Wrapper<Schema, Extra, After<Meta, [A, B, C, D, E, F]>, Needs>;
}

interface HandlerOptions<
  Body,
  Query,
  Params,
  Headers,
  Output,
  Iteration,
  Responses,
  Use,
  Handle,
  Cookies,
  Route,
> extends Settings {
  /** Such as `'POST /users/{id}'`, for `createApi`. */
  route?: Route;
  body?: Body;
  query?: Query;
  params?: Params;
  /** A schema of the request's headers, or texts that are added to each response below 400. */
  headers?: Headers;
  cookies?: Cookies;
  /** The success body. The parsed value is sent, so undeclared keys never leak. */
  output?: Output;
  /** Every item of a stream. Excludes `output`. */
  iteration?: [Output] extends [undefined] ? Iteration : never;
  /** By status: the schema of a body that `reply` sends, or `{ body, contentType, description, headers }`. */
  responses?: Responses;
  use?: Use;
  /** Returns a value, `reply(...)`, a `Response` or an async iterable. */
  handle: Handle;
}

/** Makes a wrapper of a function that defines handlers. `first` runs before their own middleware. */
export function toWrapper<Schema, Extra = unknown>(
  define: (options: never) => unknown,
  first: readonly unknown[] = [],
): Wrapper<Schema, Extra> {
  function wrapper(options: unknown): unknown {
    if (first.length === 0 || !isPlainObject(options)) return define(options as never);
    return define({ ...options, use: [first, options.use ?? []].flat() } as never);
  }
  function use(...middleware: unknown[]): unknown {
    // A guard that is `undefined` by mistake must not leave a route open.
    const wrong = middleware.findIndex((each) => typeof each !== 'function');
    if (wrong < 0) return toWrapper(define, [...first, ...middleware]);
    throw new TypeError(
      `use() takes functions, but its argument ${wrong + 1} is ${describeValue(middleware[wrong])}.`,
    );
  }
  return Object.assign(wrapper, { use, needs: () => wrapper }) as never;
}
