// How middleware add up to the type of `req.meta`.

import type { Middleware } from './middleware.js';
import type { RouteInfo } from './mount.js';

/** A middleware that finds `Before` in `req.meta`, needs no more than that, and adds `Gives`. */
export type Step<Before, Gives> = Run<Before, Gives> & {
  '~meta'?: (needs: unknown extends Before ? object : Before, gives: Gives) => void;
};

type Run<Before, Gives> = {
  run(
    req: Request & { meta: Before & Gives } & { route: RouteInfo },
    next: () => Promise<Response>,
  ): unknown;
}['run'];

/** The meta once each of a list of middleware has added its own. */
export type After<Meta, List> = List extends [infer Gives, ...infer Rest]
  ? After<Add<Meta, Gives>, Rest>
  : Meta;

/** A second way to sign in leaves the identity that the first has found. */
type Add<Meta, Gives> = [Meta, Gives] extends [{ auth: infer First }, { auth: infer Second }]
  ? undefined extends Second
    ? Omit<Meta & Gives, 'auth'> & { auth: First | NonNullable<Second> }
    : Meta & Gives
  : Meta & Gives;

/** The meta of a handler: that of its wrapper, and what its own `use` adds. With neither, anything. */
export type MetaOf<Use, Meta> = [AnyUse] extends [Use]
  ? unknown extends Meta
    ? Record<string, unknown>
    : Meta
  : Using<Use, Meta>;

/** What `use` is taken for where it is absent. */
export type AnyUse = Middleware | readonly Middleware[];

type Using<Use, Meta> = Use extends readonly [infer First, ...infer Rest]
  ? Using<Rest, Add<Meta, GivenBy<First>>>
  : Use extends readonly []
    ? MetaOf<AnyUse, Meta>
    : Add<Meta, GivenBy<Use extends readonly (infer Each)[] ? Each : Use>>;

/** A function that is no `Middleware` gives the meta that its `req` is declared with. */
type GivenBy<Each> = [Each] extends [{ '~meta'?: (needs: never, gives: infer Gives) => void }]
  ? unknown extends Gives
    ? DeclaredBy<Each>
    : Gives
  : DeclaredBy<Each>;

type DeclaredBy<Each> = [Each] extends [(req: infer Req, next: never) => unknown]
  ? Req extends { meta: infer Meta }
    ? Meta
    : Record<string, unknown>
  : never;
