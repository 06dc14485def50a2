import { describeValue, isPlainObject } from '@samewise/schema/internal';
import { isReply } from '../response/reply.js';
import type { Awaitable } from './infer.js';
import type { Middleware } from './middleware.js';
import type { RouteInfo } from './mount.js';

/**
 * Makes middleware that adds to `req.meta` the object that a function gives. To refuse a request,
 * the function throws.
 *
 * @example
 * const withDb = provide(async () => ({ db: await connect() }));
 */
export function provide<Meta extends object, Needs extends object = object>(
  find: (req: Request & { meta: Needs } & { route: RouteInfo }) => Awaitable<Meta>,
): Middleware<Meta, Needs> {
  if (typeof find !== 'function')
    throw new TypeError(`provide takes a function, but got ${describeValue(find)}.`);
  return async (req, next) => {
    const meta = await find(req as Parameters<typeof find>[0]);
    // A refusal that was returned, not thrown, must not let the request through.
    if (!isPlainObject(meta) || isReply(meta)) {
      throw new TypeError(
        `The function of provide() gave ${isReply(meta) ? 'a reply' : describeValue(meta)}. Give a plain object such as { db }, or throw.`,
      );
    }
    Object.assign(req.meta, meta);
    return next();
  };
}
