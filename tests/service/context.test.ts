import { HttpException, procedure, provide, reply, setHeader } from '@samewise/core';
import { createApi } from '@samewise/server';
import { deriveTools } from '@samewise/tools';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { LIBRARIES } from '../cases/libraries.js';
import { listen, read } from '../support/http.js';

const at = (path, init) => new Request(`http://localhost${path}`, init);
const step = (name) => provide((req) => ({ steps: [...(req.meta.steps ?? []), name] }));

function logged() {
  const spy = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return spy;
}

describe.each(LIBRARIES)('the wrapper of %s', (_, { wrap }) => {
  test("runs its middleware after the API's and before the handler's, and stays as it was", async () => {
    const first = wrap.use(step('a'));
    const second = first.needs().use(step('b'), step('c'));
    const handle = (req) => req.meta.steps ?? [];
    const get = second({ route: 'GET /', use: step('own'), handle });
    const api = createApi({ use: step('api'), modules: { m: { get } } });
    expect((await read(api.fetch(at('/')))).body).toEqual(['api', 'a', 'b', 'c', 'own']);
    expect([await first({ handle }).fn(), await wrap({ handle }).fn()]).toEqual([['a'], []]);
  });

  test('refuses what is no middleware', () => {
    expect(() => wrap.use(step('a'), undefined)).toThrow('argument 2 is undefined');
    expect(() => wrap.use(step('a'))({ use: 1, handle() {} })).toThrow('"use" must be');
  });
});

test.each([new Response(null, { status: 401 }), reply(401), undefined, false])(
  'a refusal that provide returns, %o, lets no one through',
  async (result) => {
    const handler = procedure.use(provide(() => result))({ handle: () => 'secret' });
    await expect(handler.fn()).rejects.toThrow('Give a plain object such as { db }, or throw');
  },
);

describe('meta', () => {
  const get = procedure({ route: 'GET /', use: step('a'), handle: (req) => req.meta });

  test('gets what the host passes', async () => {
    const meta = async (request, env, context) => ({ method: request.method, env, context });
    const { body } = await read(createApi({ meta, modules: { m: { get } } }).fetch(at('/'), 1, 2));
    expect(body).toEqual({ method: 'GET', env: 1, context: 2, steps: ['a'] });
  });

  test('may set a header, also on a response whose own cannot be changed', async () => {
    const away = procedure({
      route: 'GET /',
      handle: () => Response.redirect('http://localhost/a'),
    });
    function meta(request) {
      setHeader(request, 'x-id', 'a');
      return {};
    }
    const { headers } = await createApi({ meta, modules: { m: { away } } }).fetch(at('/'));
    expect(headers.get('x-id')).toBe('a');
  });

  test('shares no object between requests', async () => {
    const constant = { db: 1 };
    const api = createApi({ meta: () => constant, modules: { m: { get } } });
    await api.fetch(at('/'));
    expect((await read(api.fetch(at('/')))).body).toEqual({ db: 1, steps: ['a'] });
    expect(constant).toEqual({ db: 1 });
  });

  test("runs in process too, under the caller's own", async () => {
    const { modules } = createApi({ meta: () => ({ db: 1, env: 1 }), modules: { m: { get } } });
    const expected = { db: 1, env: 2, steps: ['a'] };
    expect(await modules.m.get.fn({ meta: { env: 2 } })).toEqual(expected);
    expect(await deriveTools({ modules, meta: { env: 2 } }).tools[0].execute()).toEqual(expected);
  });

  test('may fail, and is answered', async () => {
    const errors = logged();
    const statusOf = async (meta) =>
      (await createApi({ meta, modules: { m: { get } } }).fetch(at('/'))).status;
    expect(await statusOf(() => Promise.reject(new HttpException(503, 'Later')))).toBe(503);
    expect(await statusOf(() => {})).toBe(500);
    expect(errors.mock.calls[0][0].message).toContain('"meta" gave undefined');
  });
});

describe('onResponse', () => {
  const constant = new Response('same');
  const m = {
    get: procedure({ route: 'GET /a/{id}', params: z.object({ id: z.int() }), handle: () => 1 }),
    bug: procedure({ route: 'GET /bug', handle: () => Promise.reject(new Error('Bug')) }),
    away: procedure({ route: 'GET /away', handle: () => Response.redirect('http://localhost/a') }),
    same: procedure({ route: 'GET /same', handle: () => constant }),
    file: procedure({ route: 'GET /file', handle: () => new Blob(['abc']) }),
  };
  const mount = { '/other': () => () => Response.redirect('http://localhost/a', 307) };
  const preflight = { origin: 'http://a', 'access-control-request-method': 'GET' };

  test.each([
    ['/a/1', {}, 200, '/a/{id}'],
    ['/a/1', { method: 'HEAD' }, 200, '/a/{id}'],
    ['/a/x', {}, 400, '/a/{id}'],
    ['/a/%ff', {}, 400, undefined],
    ['/bug', {}, 500, '/bug'],
    ['/away', {}, 302, '/away'],
    ['/same', {}, 200, '/same'],
    ['/other', {}, 307, '/other'],
    ['/none', {}, 404, undefined],
    ['/a/1', { method: 'PUT' }, 405, undefined],
    ['/a/1', { method: 'OPTIONS', headers: preflight }, 204, undefined],
  ])('sees %s %j once, and may set a header', async (path, init, status, route) => {
    logged();
    const seen = [];
    function onResponse(response, req) {
      response.headers.append('x-id', req.meta.id);
      return seen.push([response.status, req.route?.path]);
    }
    const api = createApi({ modules: { m }, mount, meta: () => ({ id: 'a' }), onResponse });
    const response = await fetch((await listen(api.fetch)) + path, { ...init, redirect: 'manual' });
    expect([response.status, response.headers.get('x-id')]).toEqual([status, 'a']);
    expect(seen).toEqual([[status, route]]);
    expect(constant.headers.has('x-id')).toBe(false);
  });

  test('may give another response, which gets no stale length, and no body for a HEAD', async () => {
    const onResponse = async (response) => new Response('a longer text', response);
    const api = createApi({ modules: { m }, onResponse });
    expect(await (await fetch(`${await listen(api.fetch)}/file`)).text()).toBe('a longer text');
    expect((await api.fetch(at('/file', { method: 'HEAD' }))).body).toBeNull();
  });

  test('is logged if it fails, and the answer still goes out', async () => {
    const errors = logged();
    const api = createApi({ modules: { m }, onResponse: () => Promise.reject(new Error('Full')) });
    expect(await read(api.fetch(at('/a/1')))).toEqual({ status: 200, body: 1 });
    expect(errors).toHaveBeenCalledWith(new Error('Full'));
  });
});

describe('mount', () => {
  const modules = { m: { get: procedure({ route: 'GET /a', handle() {} }) } };

  test('serves a Fetch handler that knows the API, outside its contract and its middleware', async () => {
    const api = createApi({
      prefix: '/api',
      modules,
      use: () => reply(401),
      mount: {
        '/raw/{rest*}': (whole) => async (request) =>
          Response.json([Object.keys(whole.manifest().modules), await request.text()]),
      },
    });
    const { body } = await read(api.fetch(at('/api/raw/a/b', { method: 'PUT', body: 'text' })));
    expect(body).toEqual([['m'], 'text']);
  });

  test('refuses a taken path, and a handler in place of its maker', () => {
    expect(() => createApi({ modules, mount: { '/a': () => () => {} } })).toThrow('the same route');
    for (const wrong of [async (request) => request.url.length, modules.m.get, 1])
      expect(() => createApi({ modules, mount: { '/b': wrong } })).toThrow('(api) => handler');
  });
});
