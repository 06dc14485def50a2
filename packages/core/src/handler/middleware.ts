import { dropStaleLength } from '../response/finish.js';
import { isResponse } from '../response/foreign.js';
import type { Awaitable } from './infer.js';
import type { RouteInfo } from './mount.js';

/** Runs the rest of the handler. It rejects with whatever that throws. */
type Next = () => Promise<Response>;

/**
 * Runs before the body is read, and fills `req.meta` with `Meta`. It returns `next()`, returns an
 * answer of its own, or throws. `Needs` is what earlier middleware must have put there.
 */
export type Middleware<
  Meta extends object = Record<string, unknown>,
  Needs extends object = object,
> = {
  // A method's parameters are bivariant, so middleware of any `Meta` fit in one list.
  run(req: Request & { meta: Members<Meta & Needs>; route: RouteInfo }, next: Next): unknown;
}['run'] & {
  /** Types only: there is no such value. */
  '~meta'?(needs: Members<Needs>, gives: Members<Meta>): void;
};

/** An interface as a plain type, which an index signature accepts. */
type Members<Meta> = { [Key in keyof Meta]: Meta[Key] };

/**
 * Runs middleware around `last`. `answer` turns a middleware's own result into a response. Both
 * give responses that belong to this request alone, so their headers can be changed.
 */
export function runMiddleware(
  chain: readonly Middleware[],
  request: Parameters<Middleware>[0],
  last: () => Awaitable<Response>,
  answer: (result: unknown) => Awaitable<Response>,
): Promise<Response> {
  async function run(index: number): Promise<Response> {
    const middleware = chain[index];
    if (!middleware) return last();
    let rest: Promise<Response> | undefined;
    let inner: Response | undefined;
    const next: Next = () => {
      if (rest) throw new Error('A middleware called next() twice.');
      rest = run(index + 1);
      // The middleware may be busy, or gone, when the rest fails.
      rest.then(
        (response) => {
          inner = response;
        },
        () => {},
      );
      return rest;
    };
    try {
      const result = await middleware(request, next);
      // A guard that says `false` would otherwise answer 200.
      if (typeof result === 'boolean')
        throw new Error('A middleware returned a boolean. Return next(), or throw.');
      if (inner && result === inner) return inner;
      if (inner && isResponse(result)) dropStaleLength(result, inner);
      if (result !== undefined) return await answer(result);
      if (rest) return await rest;
      throw new Error('A middleware neither called next() nor returned an answer.');
    } catch (error) {
      // No one will read the response now, and a stream's source must learn that.
      rest?.then((response) => response.body?.cancel()).catch(() => {});
      throw error;
    }
  }
  return run(0);
}
