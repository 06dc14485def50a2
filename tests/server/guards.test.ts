import { toContract } from '@samewise/contract';
import { procedure } from '@samewise/core';
import {
  Auth,
  authorize,
  bearerAuth,
  createApi,
  get,
  Param,
  UnauthorizedException,
  Use,
  UseGuard,
} from '@samewise/server';
import { deriveTools } from '@samewise/tools';
import { withZod } from '@samewise/zod';
import { Container, inject, injectable } from 'inversify';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { send } from './send.js';

function guarded(guard, options = {}) {
  class Things {
    @get() @UseGuard(guard) list() {
      return 'open';
    }
  }
  return createApi({ modules: { things: Things }, ...options });
}

test.each([
  [200, () => true],
  [200, async () => true],
  [403, () => false],
  [403, async () => false],
  [403, () => undefined],
  [403, () => 'true'],
  [403, () => ({ id: 1 })],
  [401, () => Promise.reject(new UnauthorizedException())],
  [500, () => Promise.reject(new Error('The database is down'))],
])('the answer is %i for the guard %s', async (status, canActivate) => {
  expect((await send(guarded({ canActivate }), 'GET /')).status).toBe(status);
});

test('guards and middleware run from the top down, those of the class first', async () => {
  const log = [];
  const use = (name) => (_, next) => log.push(name) && next();
  const guard = (name) => ({ canActivate: () => log.push(name) > 0 });
  @Use(use(1), use(2))
  @UseGuard(guard(3))
  class Things {
    @UseGuard(guard(4), guard(5)) @get() @Use(use(6)) static list = procedure({
      use: use(7),
      handle() {},
    });
  }
  await send(createApi({ modules: { things: Things }, use: use(0) }), 'GET /');
  expect(log).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
});

test('a guard has the same parameters over HTTP, under .fn, as a tool and on a lone handler', async () => {
  const seen = [];
  class Spy {
    canActivate({ params, request }) {
      return seen.push([params, request.method]) > 0;
    }
  }
  @UseGuard(Spy)
  class Things {
    @get('{team}/{ids}') find(@Param('ids', z.array(z.int())) ids) {
      return ids;
    }
    static lone = procedure({ route: 'GET /lone/{team}/{ids}', handle() {} });
  }
  const api = createApi({ modules: { things: Things }, wrappers: [withZod] });
  const params = { team: 'a b', ids: [1, 2] };
  expect((await send(api, 'GET /a%20b/1,2')).body).toEqual([1, 2]);
  await api.modules.things.find.fn({ params });
  await deriveTools({ modules: api.modules }).toolsByName.things_find.execute({
    params: { ...params, more: 'x' },
  });
  const text = { team: 'a b', ids: '1,2' };
  await Things.lone(new Request('http://localhost/'), { params: Promise.resolve(text) });
  expect(seen).toEqual(Array(4).fill([text, 'GET']));
});

test('a guard that cannot work fails at start-up, or closed outside an API', async () => {
  class NeedsRole {
    constructor(readonly role) {}
    canActivate({ auth }) {
      return auth?.role === this.role;
    }
  }
  expect(() => guarded(NeedsRole)).toThrow('the guard NeedsRole of things.list takes arguments');
  expect(() => guarded(class extends NeedsRole {})).toThrow('takes arguments');
  expect(() => guarded(class {})).toThrow('no method canActivate');
  expect(() => UseGuard(undefined)).toThrow('no method canActivate');
  expect(() => UseGuard(() => true)).toThrow('no method canActivate');
  expect(() => UseGuard()).toThrow('is empty');
  expect(() => UseGuard(NeedsRole.prototype, 'list', {})).toThrow('parentheses');
  expect(() => Use(NeedsRole)).toThrow('goes in @UseGuard');

  @UseGuard(NeedsRole)
  class Things {
    static list = procedure({ handle: () => 'open' });
  }
  await expect(Things.list.fn()).rejects.toThrow('takes arguments');
});

test('a guard has a wildcard as text, however it was given', async () => {
  const seen = [];
  @UseGuard({ canActivate: ({ params }) => seen.push(params) > 0 })
  class Files {
    @get('{id}.d/{path*}') read(@Param('path', z.array(z.string())) path) {
      return path;
    }
  }
  const api = createApi({ modules: { files: Files }, wrappers: [withZod] });
  expect((await send(api, 'GET /1.d/a/b')).body).toEqual(['a', 'b']);
  expect(await api.modules.files.read.fn({ params: { id: 1, path: ['a', 'b'] } })).toEqual([
    'a',
    'b',
  ]);
  expect(seen).toEqual(Array(2).fill({ id: '1', path: 'a/b' }));
});

describe('with bearerAuth', () => {
  const users = {
    ann: { userId: 'ann', roles: ['admin'], team: 7 },
    bo: { userId: 'bo', roles: [] },
  };

  @Use(bearerAuth({ verify: (token) => users[token] }))
  class Accounts {
    @get('me') me(@Auth() auth, @Auth('userId') userId) {
      return { auth, userId };
    }
    @get('team') team(@Auth('team', z.int().transform(String)) team) {
      return team;
    }
    @get('own/{id}')
    @UseGuard({ canActivate: ({ auth, params }) => auth?.userId === params.id })
    own() {}
    @get('admin') @authorize({ roles: ['admin'] }) admin(@Auth('userId') userId) {
      return userId;
    }
  }
  const api = createApi({ modules: { accounts: Accounts }, wrappers: [withZod] });
  const headersOf = (token) => (token ? { authorization: `Bearer ${token}` } : {});
  const as = (token, path) => send(api, `GET ${path}`, undefined, headersOf(token));

  test('@Auth gives the identity, or nothing', async () => {
    expect((await as('bo', '/me')).body).toEqual({ auth: users.bo, userId: 'bo' });
    expect((await as(undefined, '/me')).body).toEqual({});
    expect((await as('ann', '/team')).body).toBe('7');
    const { toolsByName } = deriveTools({ modules: api.modules, headers: headersOf('ann') });
    expect(await toolsByName.accounts_admin.execute()).toBe('ann');
  });

  test.each([
    ['/team', [200, 403, 401]],
    ['/own/ann', [204, 403, 403]],
    ['/admin', [200, 403, 401]],
  ])('%s answers ann, bo and a stranger with %j', async (path, statuses) => {
    const answers = await Promise.all(['ann', 'bo', 'cy'].map((token) => as(token, path)));
    expect(answers.map(({ status }) => status)).toEqual(statuses);
  });

  test('the 401 of @Auth has a challenge, and the contract has the scheme', async () => {
    const error = await api.modules.accounts.team.fn().catch((e) => e);
    expect(error.headers.get('www-authenticate')).toBe('Bearer');
    expect(Object.values(toContract(api).securitySchemes)).toEqual([
      { type: 'http', scheme: 'bearer' },
    ]);
  });
});

describe('with inversify', () => {
  @injectable()
  class IsListed {
    constructor(@inject('names') readonly names) {}
    canActivate({ params }) {
      return this.names.includes(params.name);
    }
  }

  @injectable()
  @UseGuard(IsListed)
  class Users {
    constructor(@inject('names') readonly names) {}
    @get('users/{name}') place(@Param('name') name) {
      return this.names.indexOf(name);
    }
    @get('static/{name}') static ping = procedure({ handle: () => 'pong' });
  }

  function apiFor(...names) {
    const container = new Container();
    container.bind('names').toConstantValue(names);
    container.bind(IsListed).toSelf();
    container.bind(Users).toSelf();
    const resolve = vi.fn((Class) => container.get(Class));
    return { api: createApi({ modules: { admin: { users: Users } }, resolve }), resolve };
  }

  test('each API has its own controllers and guards, resolved once', async () => {
    const [first, second] = [apiFor('ann', 'bo'), apiFor('cy')];
    expect(first.resolve.mock.calls).toEqual([[Users], [IsListed]]);
    expect((await send(first.api, 'GET /users/bo')).body).toBe(1);
    expect((await send(first.api, 'GET /static/bo')).body).toBe('pong');
    expect((await send(first.api, 'GET /static/cy')).status).toBe(403);
    expect((await send(second.api, 'GET /users/bo')).status).toBe(403);
  });

  test('tools and .fn keep the resolved guards', async () => {
    const { modules } = apiFor('ann').api;
    const { execute } = deriveTools({ modules }).toolsByName.admin_users_place;
    for (const call of [execute, modules.admin.users.place.fn]) {
      expect(await call({ params: { name: 'ann' } })).toBe(0);
      await expect(call({ params: { name: 'bo' } })).rejects.toMatchObject({ statusCode: 403 });
    }
  });

  test.each([
    [
      'For the module "users", "resolve" gave a promise',
      (Class) => new Container().getAsync(Class),
    ],
    ['"resolve" gave undefined, which is no instance', () => {}],
    ['"resolve" gave a function, which is no instance', (Class) => Class],
    ['"resolve" failed: No bindings found', (Class) => new Container().get(Class)],
    ['guard IsListed of users.ping is an instance of Users', () => new Users([])],
    ['"resolve" must be a function', new Container()],
  ])('start-up fails: %s', (message, resolve) => {
    expect(() => createApi({ modules: { users: Users }, resolve })).toThrow(message);
  });
});
