import { toContract } from '@samewise/contract';
import { Body, createApi, get, Header, Param, post, prefix, Query, Req } from '@samewise/server';
import { deriveTools } from '@samewise/tools';
import { withZod } from '@samewise/zod';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { logsOf, placesOf, send } from './send.js';

const apiOf = (users) => createApi({ modules: { users }, wrappers: [withZod] });

@prefix('teams/{team}/users')
class Users {
  #name = 'instance';

  @post('{id}')
  update(
    @Param('id', z.int()) id,
    @Query('page', z.int().default(1)) page,
    @Query('note') note,
    @Header('X-Retries', z.int().optional()) retries,
    @Body('name', z.string().trim().min(2)) name,
    @Req('method') method,
  ) {
    return { self: this.#name, id, page, note, retries, name, method };
  }

  @get('count')
  static async *count(@Query(z.object({ to: z.int() })) query, @Param('team') team) {
    for (let n = 1; n <= query.to; n++) yield `${team}${n}`;
  }
}

describe('a method with parameter decorators', () => {
  const api = apiOf(Users);
  const result = { self: 'instance', id: 7, page: 1, name: 'Ann', method: 'POST' };

  test('gets values of the types of their schemas', async () => {
    const answer = await send(
      api,
      'POST /teams/a/users/7?note=1',
      { name: ' Ann ' },
      { 'x-retries': '3' },
    );
    expect(answer.body).toEqual({ ...result, note: '1', retries: 3 });
  });

  test('is refused with every issue at its path', async () => {
    const answer = await send(
      api,
      'POST /teams/a/users/x?page=y&note=1&note=2',
      {},
      { 'x-retries': 'z' },
    );
    expect(answer.status).toBe(400);
    expect(placesOf(answer.body).sort()).toEqual([
      'body.name',
      'headers.x-retries',
      'params.id',
      'query.note',
      'query.page',
    ]);
  });

  test.each([[[]], [null], ['Ann']])('refuses the body %j, which has no keys', async (body) => {
    expect(placesOf((await send(api, 'POST /teams/a/users/7', body)).body)).toEqual(['body']);
  });

  test('may be a static generator', async () => {
    const response = await api.fetch(new Request('http://localhost/teams/a/users/count?to=2'));
    expect(await response.text()).toBe('"a1"\n"a2"\n');
  });

  test('answers the same under .fn and as a tool', async () => {
    const { toolsByName } = deriveTools({ modules: api.modules });
    const params = { team: 'a', id: 7 };
    for (const call of [api.modules.users.update.fn, toolsByName.users_update.execute]) {
      expect(await call({ params, body: { name: 'Ann' } })).toEqual(result);
      expect(placesOf(await call({ params, body: { name: 'A' } }).catch((e) => e))).toEqual([
        'body.name',
      ]);
    }
    expect(
      await toolsByName.users_count.execute({ params: { team: 'b' }, query: { to: 2 } }),
    ).toEqual(['b1', 'b2']);
    expect(toolsByName.users_update.parameters.required).toEqual(['params', 'body']);
  });

  test('has the contract of the same handler under withZod', () => {
    const update = withZod({
      route: 'POST /teams/{team}/users/{id}',
      params: z.object({ team: z.string(), id: z.int() }),
      query: z.object({ page: z.int().default(1), note: z.string().optional() }),
      headers: z.object({ 'x-retries': z.int().optional() }),
      body: z.object({ name: z.string().trim().min(2) }),
      handle() {},
    });
    const of = (each) => toContract(each).operations.find(({ name }) => name === 'update');
    expect(of(api)).toEqual(of(apiOf({ update })));
    expect(api.manifest().modules.users.update).toEqual(
      apiOf({ update }).manifest().modules.users.update,
    );
  });
});

test('a decorator with no schema gives what was sent, and warns where a type may be meant', async () => {
  const warned = logsOf('warn');
  class Bare {
    @post('{id}')
    all(
      @Body() body,
      @Query() query,
      @Query('n', z.int()) n,
      @Param() params,
      @Header() headers,
      @Req() req,
    ) {
      return [body, query, n, params, headers['x-a'], req.route.name];
    }

    @post()
    some(@Body('a') a, @Body('constructor') inherited, @Query('q') q) {
      return [a, typeof inherited, q];
    }
  }
  const api = apiOf(Bare);
  expect((await send(api, 'POST /1?n=2&tag=a&tag=b', [1], { 'x-a': 'b' })).body).toEqual([
    [1],
    { n: 2, tag: ['a', 'b'] },
    2,
    { id: '1' },
    'b',
    'all',
  ]);
  expect((await send(api, 'POST /?q=1', { a: { b: 1 } })).body).toEqual([
    { b: 1 },
    'undefined',
    '1',
  ]);
  expect((await send(api, 'POST /')).body).toEqual([null, 'undefined', null]);
  expect(warned.map(([text]) => /@\w+\(.*?\)/.exec(text)[0])).toEqual([
    '@Body()',
    '@Query()',
    '@Param()',
    '@Header()',
    "@Body('a')",
    "@Body('constructor')",
  ]);
});

test('async schemas are awaited, also that of @Req', async () => {
  const free = z.string().refine(async (name) => name !== 'taken');
  class Names {
    @post()
    add(@Body('a', free) a, @Body('b', free) b, @Req('url', free.endsWith('/')) url) {
      return [a, b, url];
    }
  }
  const api = apiOf(Names);
  expect((await send(api, 'POST /', { a: 'x', b: 'y' })).body).toEqual([
    'x',
    'y',
    'http://localhost/',
  ]);
  expect(placesOf((await send(api, 'POST /', { a: 'taken', b: 'taken' })).body)).toEqual([
    'body.a',
    'body.b',
  ]);
  expect((await send(api, 'POST /?q', { a: 'x', b: 'y' })).body).toMatchObject({
    status: 400,
    detail: expect.stringContaining('Invalid url'),
  });
});

test('an override keeps the parameters of its base, unless it has its own', async () => {
  class Base {
    @get('a') a(@Query('n', z.int()) n) {
      return n;
    }
    @get('b') b(@Query('n', z.int()) n, @Query('m', z.int()) m) {
      return n + m;
    }
  }
  class Derived extends Base {
    a(n) {
      return -n;
    }
    b(@Query('text') text) {
      return text;
    }
  }
  const [base, derived] = [Base, Derived].map(apiOf);
  expect((await send(derived, 'GET /a?n=1')).body).toBe(-1);
  expect((await send(derived, 'GET /b?text=1')).body).toBe('1');
  expect((await send(base, 'GET /b?n=1&m=2')).body).toBe(3);
});

/** A controller of one method, whose decorators are applied as TypeScript applies them. */
function controller(route, decorators, method = () => {}) {
  class Controller {}
  Controller.prototype.run = method;
  for (const [index, own] of decorators.entries())
    for (const decorator of [own].flat()) decorator(Controller.prototype, 'run', index);
  route?.(Controller.prototype, 'run', {});
  return Controller;
}

test.each([
  ["@Param('ID') of users.run is not in its path, /{id}", get('{id}'), [Param('ID')]],
  ['@Body() of users.run cannot be read, since a GET has no body', get(), [Body()]],
  ['has a schema of the whole, beside another @Body', post(), [Body(z.object({})), Body('a')]],
  ['stands twice, with different schemas', get(), [Query('a'), Query('a', z.int())]],
  ['shares its parameter with another decorator', get(), [[Query('a'), Req()]]],
  ['Parameter 2 of users.run has no decorator', get(), [Req()], (_req, _params) => {}],
  ['its params schema lacks "id"', get('{id}'), [Param(z.object({ key: z.string() }))]],
  ['has a plain object, which is no schema', post(), [Body({ name: z.string() })]],
  ['users.run has no route', undefined, [Query('a')]],
])('start-up fails: %s', (message, route, decorators, method) => {
  expect(() => apiOf(controller(route, decorators, method))).toThrow(message);
});

test('a parameter decorator that is miswritten throws where it stands', () => {
  expect(() => controller(post(), [Body])).toThrow('without its parentheses');
  expect(() => controller(post(), [Body(undefined)])).toThrow('imported in a circle');
  expect(() => controller(post(), [Body('a', undefined)])).toThrow('is undefined');
  expect(() => Body()(class {}, undefined, 0)).toThrow('belongs on a parameter of a method');
  expect(() => Header('cache-control', 'none')({}, 'run', {})).toThrow('belongs on a parameter');
});
