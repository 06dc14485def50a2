import { type Middleware, provide } from 'samewise';
import { withDto } from 'samewise/dto';
import {
  authorize,
  bearerAuth,
  createApi,
  createDecorator,
  customAuth,
  sessionAuth,
} from 'samewise/server';
import { withZod } from 'samewise/zod';
import { expectTypeOf } from 'vitest';

interface Db {
  read(userId: string, path: string): string;
}
interface User {
  userId: string;
  roles: string[];
  team: number;
}
declare function connect(): Promise<Db>;
declare function userOf(token: string): Promise<User | undefined>;

const withDb = provide(async () => ({ db: await connect() }));
const auth = bearerAuth({ verify: (token) => userOf(token) });
const authed = withZod.use(auth, withDb, authorize());

// A wrapper's middleware type `req.meta`, and nothing else is in it.
authed({
  route: 'GET /files/{path*}',
  handle(req, { path }) {
    expectTypeOf(req.meta.auth.userId).toEqualTypeOf<string>();
    expectTypeOf(req.meta.auth.team).toEqualTypeOf<number>();
    // @ts-expect-error nothing gives it
    req.meta.cache;
    return req.meta.db.read(req.meta.auth.userId, path);
  },
});

// Without `authorize`, there may be no identity.
withZod.use(auth)({
  handle: (req) => expectTypeOf(req.meta.auth).toEqualTypeOf<User | undefined>(),
});

// A handler's own `use` adds to its wrapper's.
withZod.use(auth)({
  use: [withDb, authorize({ roles: ['admin'] })],
  handle: ({ meta }) => meta.db.read(meta.auth.userId, ''),
});
withZod({ use: [auth, authorize()], handle: (req) => req.meta.auth.team.toFixed() });
withZod({ use: withDb, handle: (req) => expectTypeOf(req.meta.db).toEqualTypeOf<Db>() });
withDto.use(withDb)({ validatorOptions: {}, handle: (req) => req.meta.db.read('', '') });

// Middleware that is written in place sees what came before it.
withZod.use(
  auth,
  authorize(),
  provide((req) => ({ team: req.meta.auth.team })),
  (req, next) => {
    expectTypeOf(req.meta.team).toEqualTypeOf<number>();
    return next();
  },
)({ handle: (req) => expectTypeOf(req.meta.team).toEqualTypeOf<number>() });
withZod.use(
  withDb,
  sessionAuth({ cookie: 'id', getSession: (id, req) => userOf(req.meta.db.read(id, '')) }),
  authorize(),
)({ handle: (req) => req.meta.auth.team });

// Middleware that needs what nothing gives does not compile.
const withName = provide((req: Request & { meta: { db: Db } }) => ({
  name: req.meta.db.read('', ''),
}));
declare const audited: Middleware<{ audit: string }, { db: Db }>;
withZod.use(withDb, withName, audited)({ handle: ({ meta }) => meta.name + meta.audit });
withZod.use(withDb).use(withName);
// @ts-expect-error no db
withZod.use(withName);
// @ts-expect-error the db comes too late
withZod.use(audited, withDb);
// @ts-expect-error no way to sign in
withZod.use(authorize());
// @ts-expect-error nor here
withZod.use(withDb, authorize());
// @ts-expect-error a db of another type
withZod.use(provide(() => ({ db: 1 }))).use(withName);
// @ts-expect-error a seventh is checked too
withZod.use(auth, auth, auth, auth, auth, auth, withName);

// Middleware in the released spellings still fit.
declare const traced: Middleware<{ trace: number }>;
declare const plain: Middleware;
declare const several: Middleware[];
declare function declared(
  req: Request & { meta: { at: Date } },
  next: () => Promise<Response>,
): Promise<Response>;
withZod.use(
  plain,
  traced,
  declared,
)({ handle: ({ meta }) => meta.trace.toFixed() + meta.at.getTime() });
withZod.use(...several)({ handle() {} });
export const list: Middleware[] = [auth, authorize(), withDb, audited, traced];
withZod({ use: list, handle: (req) => req.meta.anything });
withZod({
  use: (req, next) => (req.meta.anything ? next() : undefined),
  handle: (req) => req.meta.other,
});
withZod({
  use: [(req, next) => (req.route.name ? next() : undefined)],
  handle: (req) => req.meta.other,
});

// Either way to sign in may have found the identity.
const byKey = customAuth(() => ({ userId: 1, roles: [], key: 'a' }));
withZod.use(
  auth,
  byKey,
  authorize(),
)({
  handle({ meta }) {
    expectTypeOf(meta.auth.userId).toEqualTypeOf<string | number>();
    // @ts-expect-error only one of the two has it
    meta.auth.team;
  },
});

// A guard keeps its meta type.
const tenant = createDecorator<[name: string], { tenant: string }>((req, next, name) => {
  req.meta.tenant = name;
  return next();
});
withZod.use(tenant('a'))({
  handle: (req) => expectTypeOf(req.meta.tenant).toEqualTypeOf<string>(),
});
withZod({
  use: [tenant('a')],
  handle: (req) => expectTypeOf(req.meta.tenant).toEqualTypeOf<string>(),
});

// Meta from the API is declared by the wrapper, and checked by `createApi`.
interface Env {
  region: string;
}
const route = withZod.needs<{ env: Env; auth: User | undefined }>().use(authorize());
const me = route({ route: 'GET /me', handle: ({ meta }) => meta.env.region + meta.auth.team });
const meta = (_: Request, env: Env) => ({ env });
const api = createApi({
  modules: { users: { me } },
  meta,
  use: [auth],
  onError: (_, req) => expectTypeOf(req.meta.env).toEqualTypeOf<Env>(),
  onResponse: (_, req) => expectTypeOf(req.meta.auth).toEqualTypeOf<User | undefined>(),
});
api.fetch(new Request('http://a'), { region: 'eu' });
// @ts-expect-error not an Env
api.fetch(new Request('http://a'), 1);
createApi({ modules: { a: { b: { me } } }, meta: async (_, env: Env) => ({ env }), use: auth });
// @ts-expect-error nothing gives `auth`
createApi({ modules: { users: { me } }, meta });
// @ts-expect-error nothing gives `env`, in a nested module
createApi({ modules: { a: { b: { me } } }, use: auth });
class Users {
  me = me;
}
// @ts-expect-error nor in a class
createApi({ modules: { users: Users } });
// @ts-expect-error nor in an instance
createApi({ modules: { users: new Users() } });

// An API of any modules passes through generic code.
export function serve<Modules extends object>(modules: Modules) {
  return createApi({ prefix: '/api', modules });
}
export function serveOne<Module extends object>(module: Module) {
  return createApi({ use: auth, modules: { module, users: { list: withZod({ handle() {} }) } } });
}

// Options that are written in place are checked too.
createApi({
  modules: { users: { me } },
  meta: (request, env: Env) => ({ env, url: request.url }),
  use: [bearerAuth({ verify: userOf }), (req, next) => (req.route.name ? next() : undefined)],
});
// @ts-expect-error nothing gives `auth`
createApi({
  modules: { users: { me } },
  meta: (_, env: Env) => ({ env }),
  use: [provide(() => ({ a: 1 }))],
});

// A guard's meta is also read from its `req`.
const stamped = createDecorator((req: Request & { meta: { at: Date } }, next) => {
  req.meta.at = new Date();
  return next();
});
withZod.use(stamped())({ handle: (req) => req.meta.at.getTime() });
