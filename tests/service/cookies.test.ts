import { createAjvValidator } from '@samewise/ajv-client';
import { createClient } from '@samewise/client';
import { HttpException, procedure, reply, setCookie, setHeader } from '@samewise/core';
import { createApi } from '@samewise/server';
import { deriveTools } from '@samewise/tools';
import { withZod } from '@samewise/zod';
import { parseSetCookie } from 'cookie';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { LIBRARIES } from '../cases/libraries.js';
import { connect } from '../openapi/swagger.js';
import { get, listen, read } from '../support/http.js';

const echo = (req) => req.valid.cookies;

describe.each(LIBRARIES)('cookies in %s', (_, { wrap, optional, required }) => {
  const handler = wrap({ route: 'GET /', cookies: optional, handle: echo });
  const api = createApi({ modules: { m: { get: handler } } });
  const send = (cookie) => read(handler(get('', { cookie })));

  test('get the types of their schema', async () => {
    const cookie = 'text=a%20b%3B=;number=1.5; flag=true; list=a,b; at=2020-01-02T00:00:00.000Z';
    expect((await send(cookie)).body).toEqual({
      text: 'a b;=',
      number: 1.5,
      flag: true,
      list: ['a', 'b'],
      at: '2020-01-02T00:00:00.000Z',
    });
  });

  test('are read as other programs write them', async () => {
    const { body } = await send('junk; =x; __proto__=1; text=100%; text=later; number=2;');
    expect(body).toEqual({ text: '100%', number: 2 });
  });

  test('are named in a 400', async () => {
    const { status, body } = await send('number=many');
    expect([status, body.issues[0]]).toMatchObject([400, { in: 'cookies', path: ['number'] }]);
  });

  test.each([
    { text: 'ü; a=b', number: -1, flag: false, at: new Date(0), inner: { a: '1' } },
    { list: ['a,b', ''] },
    { list: [] },
  ])('%j arrive by .fn as they were given', async (cookies) => {
    expect({ ...(await handler.fn({ cookies })) }).toEqual(cookies);
  });

  // It sends only the last of several.
  test('arrive from swagger-client, one at a time', async () => {
    const swagger = await connect(api);
    for (const parameters of [
      { text: 'a b' },
      { number: 2 },
      { list: ['a', 'b'] },
      { inner: { a: '1' } },
    ])
      expect((await swagger.execute({ operationId: 'm_get', parameters })).body).toEqual(
        parameters,
      );
  });

  test('are left to the server by the client, and are no input of a model', async () => {
    const strict = wrap({ route: 'GET /', cookies: required, handle: echo });
    const { manifest, fetch, modules } = createApi({ modules: { m: { get: strict } } });
    const validateOnClient = createAjvValidator();
    const headers = { cookie: 'flag=true; list=a' };
    const client = createClient(manifest(), { baseUrl: await listen(fetch), validateOnClient });
    expect(await client.m.get({ headers })).toEqual({ flag: true, list: ['a'] });
    await expect(client.m.get()).rejects.toMatchObject({ statusCode: 400 });
    await validateOnClient({}, strict.jsonSchemas({ purpose: 'validate' }));
    const [tool] = deriveTools({ modules, headers }).tools;
    expect(tool.parameters.properties).toEqual({});
    expect(await tool.execute()).toEqual({ flag: true, list: ['a'] });
  });
});

test('a strict schema sees only its own cookies, whose names keep their case', async () => {
  const handler = withZod({ cookies: z.strictObject({ id: z.string() }), handle: echo });
  expect((await read(handler(get('', { cookie: 'ID=b; _ga=1; id=a' })))).body).toEqual({ id: 'a' });
});

describe('what is set on a request', () => {
  function mark(req, next) {
    setHeader(req, 'x-id', 'a');
    setCookie(req, 'seen', 'yes');
    return next();
  }
  const constant = Response.json('same');

  test.each([
    ['a value', '', () => 1, 200],
    ['a 400', 'n=x', () => 1, 400],
    ['a throw', '', () => Promise.reject(new HttpException(409, 'Taken')), 409],
    ['a redirect', '', () => Response.redirect('http://localhost/'), 302],
    ['a constant', '', () => constant, 200],
    [
      'a stream',
      '',
      async function* () {
        yield 1;
      },
      200,
    ],
  ])('reaches %s, from middleware or from handle', async (_, search, handle, status) => {
    const query = z.object({ n: z.int().optional() });
    const handlers = [withZod({ use: mark, query, handle })];
    if (!search) handlers.push(withZod({ handle: (req) => mark(req, handle) }));
    for (const handler of handlers) {
      const response = await fetch(`${await listen(handler)}?${search}`, { redirect: 'manual' });
      expect([response.status, response.headers.get('x-id')]).toEqual([status, 'a']);
      expect(response.headers.getSetCookie()).toEqual(['seen=yes; Path=/; HttpOnly; SameSite=Lax']);
    }
    expect(constant.headers.has('x-id')).toBe(false);
  });

  test("gives way to the response's own", async () => {
    const headers = { 'x-id': 'own', 'set-cookie': 'seen=own' };
    const response = await procedure({ use: mark, handle: () => reply(200, 1, { headers }) })(
      get(),
    );
    expect(response.headers.get('x-id')).toBe('own');
    expect(response.headers.getSetCookie().at(-1)).toBe('seen=own');
  });

  test('is warned of once the response has begun', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    async function* handle(req) {
      setCookie(req, 'early', '1');
      yield 1;
      await new Promise((resolve) => setTimeout(resolve));
      setCookie(req, 'late', '1');
    }
    const response = await procedure({ handle })(get());
    await response.text();
    expect(response.headers.getSetCookie()).toEqual([expect.stringMatching(/^early=/)]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('after the response had begun')]]);
    warn.mockRestore();
  });
});

describe('setCookie', () => {
  async function sent(request, ...args) {
    const response = await procedure({ handle: (req) => setCookie(req, ...args) })(request);
    return response.headers.getSetCookie().map((cookie) => parseSetCookie(cookie));
  }

  test('keeps a value as text', async () => {
    const value = 'a; Domain=evil\r\nX: ü';
    expect(await sent(get(), 'a', value, { maxAge: 0, httpOnly: false })).toEqual([
      { name: 'a', value, maxAge: 0, path: '/', sameSite: 'lax' },
    ]);
  });

  test.each([
    [new Request('https://localhost/'), 'a', {}, true],
    [get('', { 'x-forwarded-proto': 'https' }), 'a', {}, true],
    [get(), '__Host-a', {}, true],
    [get(), 'a', { sameSite: 'none' }, true],
    [new Request('https://localhost/'), 'a', { secure: false }, undefined],
  ])('is Secure where it can or must be (%#)', async (request, name, options, secure) => {
    expect((await sent(request, name, '1', options))[0].secure).toBe(secure);
  });

  test('refuses what a browser would drop or misread', () => {
    expect(() => setCookie(get(), 'a;b', '1')).toThrow('name is invalid');
    expect(() => setCookie(get(), 'a', '1', { path: '/; Secure' })).toThrow('path is invalid');
    expect(() => setCookie(get(), 'a', 'ü'.repeat(700))).toThrow('Browsers keep 4096');
    expect(() => setCookie(get(), 'a', undefined)).toThrow('must be a string');
    expect(() => setCookie(get(), 'a', '1', { maxage: 1 })).toThrow('maxage');
    expect(() => setHeader(get(), 'Content-Type', 'text/csv')).toThrow('reply()');
  });
});
