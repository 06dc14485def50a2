import { createAjvValidator } from '@samewise/ajv-client';
import { createClient, createRpcClient } from '@samewise/client';
import { toContract, toManifest } from '@samewise/contract';
import { createWrapper, procedure, reply } from '@samewise/core';
import { toOpenAPI } from '@samewise/openapi';
import { createApi, get } from '@samewise/server';
import { deriveTools } from '@samewise/tools';
import { withZod } from '@samewise/zod';
import { Validator } from '@seriousme/openapi-schema-validator';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { connect } from '../openapi/swagger.js';
import { listen, read } from '../support/http.js';

const at = (path, init) => new Request(`http://localhost${path}`, init);
const route = (text, params) =>
  withZod({ route: text, params, handle: (req, found) => [req.route.name, found] });
const clientOf = async (api) =>
  createClient(api.manifest(), {
    baseUrl: await listen(api.fetch),
    validateOnClient: createAjvValidator(),
  });

describe('nested modules', () => {
  class Posts {
    @get('/posts') list() {
      return [];
    }
  }
  const where = (path) => procedure({ route: `GET ${path}`, handle: (req) => req.route.module });
  const modules = {
    admin: { stats: where('/stats'), files: { old: { get: where('/old') } }, Posts },
  };
  const api = createApi({ prefix: '/api', modules });

  test('reach the client, .fn and the document', async () => {
    const { admin } = await clientOf(api);
    expect([await admin.stats(), await admin.files.old.get(), await admin.Posts.list()]).toEqual([
      'admin',
      'admin.files.old',
      [],
    ]);
    expect(admin.files.old.get.queryKey()).toEqual(['/api', 'admin', 'files', 'old', 'get']);
    expect(await api.modules.admin.files.old.get.fn()).toBe('admin.files.old');
    const stored = JSON.parse(JSON.stringify(toContract(api)));
    expect(toManifest(stored)).toEqual(api.manifest());
    expect(toOpenAPI(stored).paths['/api/old'].get).toMatchObject({
      operationId: 'admin_files_old_get',
      tags: ['admin.files.old'],
    });
  });

  test('give the same tools from the modules, the API and the client', async () => {
    for (const source of [modules, api.modules, await clientOf(api)]) {
      const { toolsByName } = deriveTools({ modules: source });
      expect(Object.keys(toolsByName)).toEqual([
        'admin_stats',
        'admin_files_old_get',
        'admin_Posts_list',
      ]);
      expect(await toolsByName.admin_files_old_get.execute()).toBe('admin.files.old');
    }
  });

  test('keep apart a key with a dot, and take any name', async () => {
    const odd = {
      'a.b': { get: where('/1') },
      constructor: { ['__proto__']: { get: where('/2') } },
    };
    const client = await clientOf(createApi({ modules: odd }));
    expect(await client['a.b'].get()).toBe('a.b');
    expect(await Object.values(client.constructor)[0].get()).toBe('constructor.__proto__');
    expect(() => createApi({ modules: { ...odd, a: { b: { put: where('/3') } } } })).toThrow(
      'both named "a.b"',
    );
  });

  test('make no instance of a class that only lies beside handlers', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const made = vi.fn();
    class Service {
      field = made();
    }
    const users = { get: where('/'), Service };
    createApi({ modules: { users: Object.assign(users, { self: users }) } });
    expect([made.mock.calls.length, warn.mock.calls.length]).toEqual([0, 2]);
    warn.mockRestore();
  });
});

describe('paths', () => {
  const m = {
    rest: route('GET /files/{path*}'),
    one: route('GET /files/{id}'),
    pdf: route('GET /files/{id}.pdf', z.object({ id: z.string() })),
    long: route('GET /files/{id}.draft.pdf'),
    version: route('GET /files/v{n}/notes', z.object({ n: z.int() })),
    fixed: route('GET /files/all.pdf'),
    list: route('GET /tree/{parts*}', z.object({ parts: z.array(z.string()) })),
    text: route('GET /text/{path*}', z.object({ path: z.string() })),
    ids: route('GET /ids/{ids}.csv', z.object({ ids: z.array(z.string()) })),
  };
  const api = createApi({ modules: { m } });

  test.each([
    ['/files/a/b%20c/d.txt', 'rest', { path: 'a/b c/d.txt' }],
    ['/files/a/b/', 'rest', { path: 'a/b' }],
    ['/files/a', 'one', { id: 'a' }],
    ['/files/a.b.pdf', 'pdf', { id: 'a.b' }],
    ['/files/a%2Epdf', 'pdf', { id: 'a' }],
    ['/files/.pdf', 'one', { id: '.pdf' }],
    ['/files/a.draft.pdf', 'long', { id: 'a' }],
    ['/files/all.pdf', 'fixed', {}],
    ['/files/v2/notes', 'version', { n: 2 }],
    ['/files/v2/other', 'rest', { path: 'v2/other' }],
    ['/tree/a/b,c', 'list', { parts: ['a', 'b,c'] }],
    ['/tree/..,a', 'list', { parts: ['..,a'] }],
    ['/tree/a', 'list', { parts: ['a'] }],
    ['/ids/a,b%2Cc.csv', 'ids', { ids: ['a', 'b,c'] }],
  ])('%s is %s', async (path, name, params) => {
    expect((await read(api.fetch(at(path)))).body).toEqual([name, params]);
  });

  test.each(['..%2Fsecret', 'a/..%2F..%2Fb', '..%5Csecret', '%2Fetc/passwd', 'a//b', 'a/.%2Fb'])(
    'a wildcard refuses %s on every path',
    async (sent) => {
      const refusal = { issues: [{ in: 'params', path: ['path'] }] };
      const params = { path: decodeURIComponent(sent) };
      expect(await read(api.fetch(at(`/text/${sent}`)))).toMatchObject({
        status: 400,
        body: refusal,
      });
      for (const call of [
        m.text.fn,
        (await clientOf(api)).m.text,
        deriveTools({ modules: { m } }).toolsByName.m_text.execute,
      ])
        await expect(call({ params })).rejects.toMatchObject(refusal);
    },
  );

  test('a wildcard needs a segment', async () => {
    expect((await api.fetch(at('/text/'))).status).toBe(404);
  });

  test("a wildcard takes Next.js's list", async () => {
    const context = (params) => ({ params: Promise.resolve(params) });
    expect((await read(m.rest(at('/'), context({ path: ['a', 'b'] })))).body[1]).toEqual({
      path: 'a/b',
    });
    expect((await read(m.list(at('/'), context({ parts: ['a,b'] })))).body[1]).toEqual({
      parts: ['a,b'],
    });
  });

  test("a host's catch-all cannot go up, also with no route", async () => {
    const send = (params, path) =>
      read(withZod({ params, handle: (_, found) => found })(at('/'), { params: { path } }));
    for (const params of [undefined, z.object({ path: z.array(z.string()) })]) {
      for (const path of [['../a'], ['a', '..'], ['..\\a']])
        expect((await send(params, path)).status).toBe(400);
      const path = ['https://a', '..b'];
      expect((await send(params, path)).body).toEqual({ path });
    }
  });

  test('any segments arrive as they were given, by the client and by .fn', async () => {
    const client = await clientOf(api);
    const segment = fc
      .string({ unit: fc.constantFrom(...'a.,%2F?# ü*{}'), minLength: 1 })
      .filter((text) => !/^\.\.?$/.test(text));
    const property = fc.asyncProperty(fc.array(segment, { minLength: 1 }), async (parts) => {
      const inputs = { list: { parts }, text: { path: parts.join('/') }, ids: { ids: parts } };
      for (const [name, params] of Object.entries(inputs)) {
        expect((await client.m[name]({ params }))[1]).toEqual(params);
        expect((await m[name].fn({ params }))[1]).toEqual(params);
      }
    });
    await fc.assert(property, { seed: 14, numRuns: 60 });
  });

  test('the document lists each, and swagger-client can call them', async () => {
    const document = toOpenAPI(api);
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
    expect(Object.keys(document.paths)).toHaveLength(Object.keys(m).length);
    expect(document.paths['/text/{path}'].get.parameters).toMatchObject([
      { name: 'path', 'x-wildcard': true },
    ]);
    const swagger = await connect(api);
    const calls = { text: { path: 'a/b c' }, pdf: { id: 'a' } };
    for (const [name, parameters] of Object.entries(calls)) {
      const { body } = await swagger.execute({ operationId: `m_${name}`, parameters });
      expect(body).toEqual([name, parameters]);
    }
    expect(document.paths['/tree/{parts}'].get.parameters[0].schema).toEqual({ type: 'string' });
    const { body } = await swagger.execute({ operationId: 'm_list', parameters: { parts: 'a/b' } });
    expect(body).toEqual(['list', { parts: ['a', 'b'] }]);
  });

  test.each([
    '*',
    '**',
    '*path',
    ':path*',
    ':path+',
    '{*path}',
    '{...path}',
    '{+path}',
    '{path+}',
    '{path**}',
    '{path:.*}',
    '[...path]',
    '[[...path]]',
    '(.*)',
    '{*}',
    '{path*}.pdf',
  ])('the wildcard %s is refused with the right spelling', (spelling) => {
    expect(() => createApi({ modules: { m: { a: route(`GET /a/${spelling}`) } } })).toThrow(
      'written as {path*}',
    );
  });

  test.each([
    ['/{path*}/a', 'must be the last segment'],
    ['/{name}.{type}', 'at most one'],
    ['/{id?}', 'cannot be optional'],
    ['/{id:[0-9]+}', 'has no pattern'],
    ['/{id:\\d+}', 'has no pattern'],
  ])('%s is refused', (path, message) => {
    expect(() => createApi({ modules: { m: { a: route(`GET ${path}`) } } })).toThrow(message);
  });
});

describe('beside route', () => {
  const headers = { 'cache-control': 'max-age=60' };
  const handle = (req) => (req.url.endsWith('?') ? reply(404) : 1);
  const open = procedure({ route: 'GET /open', cors: true, headers, handle });
  const closed = procedure({ route: 'GET /closed', cors: false, handle });
  const api = createApi({ cors: { origin: 'http://a' }, modules: { m: { open, closed } } });

  test("cors replaces the API's, in a preflight too", async () => {
    const origin = { origin: 'http://a' };
    const preflight = {
      method: 'OPTIONS',
      headers: { ...origin, 'access-control-request-method': 'GET' },
    };
    for (const init of [{ headers: origin }, preflight]) {
      const allowed = async (path) =>
        (await api.fetch(at(path, init))).headers.get('access-control-allow-origin');
      expect([await allowed('/open'), await allowed('/closed')]).toEqual(['*', null]);
    }
  });

  test('headers are sent with a success, also outside an API, where cors is warned of', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    for (const fetch of [api.fetch, open]) {
      expect((await fetch(at('/open'))).headers.get('cache-control')).toBe('max-age=60');
      expect((await fetch(at('/open?'))).headers.get('cache-control')).toBeNull();
    }
    expect(warn.mock.calls).toEqual([[expect.stringContaining('"cors" has no effect')]]);
    expect(toContract(api).operations[0].request).toEqual({});
    warn.mockRestore();
  });

  test("a library's schema stays one, though it looks like texts", async () => {
    const wrap = createWrapper({
      owns: (value) => value?.needs !== undefined,
      compile: () => () => ({ issues: [{ message: 'Is missing' }] }),
      draft: () => ({}),
    });
    expect((await wrap({ headers: { needs: 'token' }, handle })(at('/'))).status).toBe(400);
  });

  test('an object of schemas is still no schema', () => {
    expect(() => procedure({ headers: { token: z.string() }, handle })).toThrow('is no schema');
  });
});

describe('rpc', () => {
  const users = {
    name: withZod({
      query: z.object({ loud: z.boolean() }),
      body: z.object({ at: z.date() }),
      responses: { 404: z.string() },
      handle: ({ valid }) => (valid.query.loud ? valid.body.at.getTime() : reply(404, 'quiet')),
    }),
    url: procedure({ handle: () => 'mine' }),
    'a b/ü': {
      watch: procedure({
        async *handle() {
          yield 1;
        },
      }),
    },
    upload: withZod({
      isForm: true,
      body: z.object({ file: z.file().optional() }),
      handle: (req) => req.valid.body.file?.text() ?? 'none',
    }),
    routed: route('GET /routed'),
  };
  const api = createApi({ prefix: '/api', rpc: true, modules: { users } });
  const connectRpc = async (options) => createRpcClient(`${await listen(api.fetch)}/api/`, options);

  test('gives a route to each handler that has none', () => {
    expect(toContract(api).operations.map(({ method, path }) => `${method} ${path}`)).toEqual([
      'POST /users/name',
      'POST /users/url',
      'POST /users/upload',
      'GET /routed',
      'POST /users/a%20b%2F%C3%BC/watch',
    ]);
  });

  test('its client needs no manifest for values, streams, files and errors', async () => {
    const onError = vi.fn();
    const { users: client } = await connectRpc({ onError });
    const body = { at: new Date(5) };
    expect(await client.name({ query: { loud: true }, body })).toBe(5);
    expect(await client.url()).toBe('mine');
    const items = [];
    for await (const item of await client['a b/ü'].watch()) items.push(item);
    expect(items).toEqual([1]);
    expect(await client.upload({ body: { file: new File(['abc'], 'a') } })).toBe('abc');
    expect(await client.upload({ body: {} })).toBe('none');

    const error = await client.name({ query: { loud: false }, body }).catch((thrown) => thrown);
    expect([client.name.isError(error, 404), client.url.isError(error, 404)]).toEqual([
      true,
      false,
    ]);
    expect(onError).toHaveBeenCalledOnce();
    expect(client.name.url({ query: { loud: true } })).toMatch(/\d\/api\/users\/name\?loud=true$/);
  });

  test('a name that its client cannot call is refused', () => {
    const handler = procedure({ handle() {} });
    expect(() => createApi({ rpc: true, modules: { a: { b: { url: handler } } } })).toThrow(
      'Rename "url"',
    );
    expect(() => createApi({ modules: { a: { handler } } })).toThrow('rpc: true');
  });
});
