import { gzipSync } from 'node:zlib';
import { procedure, reply } from '@samewise/core';
import { toNodeHandler } from '@samewise/node';
import { createApi } from '@samewise/server';
import { withZod } from '@samewise/zod';
import express, { type RequestHandler } from 'express';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { read } from '../support/http.js';
import { chunked, loggedErrors, post, sendRaw, serve } from './loopback.js';

const FORM = 'application/x-www-form-urlencoded';

const routes = {
  url: procedure({ route: 'GET /url', handle: ({ url }) => ({ url }) }),
  json: withZod({
    route: 'POST /json',
    body: z.unknown(),
    limits: { bodyBytes: 500 },
    handle: ({ valid: { body } }) => ({ body, isNegativeZero: Object.is(body?.[0], -0) }),
  }),
  form: withZod({
    route: 'POST /form',
    contentType: FORM,
    body: z.object({ a: z.unknown(), rows: z.array(z.object({ n: z.int() })).optional() }),
    handle: (req) => req.valid.body,
  }),
  text: procedure({ route: 'POST /text', handle: (req) => req.text() }),
  bytes: procedure({ route: 'POST /bytes', handle: async (req) => [...(await req.bytes())] }),
  ignore: procedure({ route: 'POST /ignore', handle: () => 'served' }),
};
const api = createApi({ prefix: '/api', modules: { routes } });

async function behind(parser: RequestHandler, path: string, init: RequestInit) {
  const origin = await serve(express().use(parser).use('/api', toNodeHandler(api)));
  return read(fetch(`${origin}/api${path}`, init));
}

describe('mounting', () => {
  test.each([
    ['use', () => express().use('/api', toNodeHandler(api))],
    ['all', () => express().all('/api/*rest', toNodeHandler(api))],
    ['a router', () => express().use('/api', express.Router().use('/url', toNodeHandler(api)))],
  ])('with %s keeps the whole path', async (_, app) => {
    const url = `${await serve(app())}/api/url?a=1`;
    expect((await read(fetch(url))).body).toEqual({ url });
  });

  test.each([
    [true, 'https://b.test/api/url'],
    [false, 'http://a.test/api/url'],
  ])('follows "trust proxy": %s', async (trust, url) => {
    const origin = await serve(express().set('trust proxy', trust).use(toNodeHandler(api)));
    const headers = ['Host: a.test', 'X-Forwarded-Host: b.test', 'X-Forwarded-Proto: https'];
    expect((await sendRaw(origin, 'GET /api/url HTTP/1.1', ...headers)).body).toEqual({ url });
  });

  test("gives an API's meta req and res", async () => {
    const me = procedure({ route: 'GET /me', handle: (req) => req.meta });
    const served = createApi({
      modules: { users: { me } },
      meta: (_, { req, res }) => ({ user: req.user, address: res.socket.remoteAddress }),
    });
    const app = express().use((req, _res, next) => {
      Object.assign(req, { user: 'Ann' });
      next();
    });
    const { body } = await read(fetch(`${await serve(app.use(toNodeHandler(served)))}/me`));
    expect(body).toEqual({ user: 'Ann', address: '127.0.0.1' });
  });

  test('gives a lone handler req.params', async () => {
    const params = z.strictObject({ id: z.int(), rest: z.array(z.string()) });
    const handler = toNodeHandler(withZod({ params, handle: (req) => req.valid.params }));
    const origin = await serve(express().get('/:id/*rest', handler));
    const { body } = await read(fetch(`${origin}/7/a%20b/c?id=8`));
    expect(body).toEqual({ id: 7, rest: ['a b', 'c'] });
  });

  test.each([
    ['a reply', (init: ResponseInit) => reply(200, 1, init)],
    ['a Response', (init: ResponseInit) => Response.json(1, init)],
  ])('keeps earlier headers beside those of %s', async (_, make) => {
    const headers = { 'set-cookie': 'b=2', vary: 'Accept', 'x-both': 'handler' };
    const app = express().use((_req, res, next) => {
      res.cookie('a', '1').vary('Origin').type('html');
      res.set({ 'x-early': 'express', 'x-both': 'express', 'content-length': '99' });
      next();
    });
    app.use(toNodeHandler(procedure({ handle: () => make({ headers }) })));
    const response = await fetch(await serve(app));
    expect(response.headers.getSetCookie()).toEqual(['a=1; Path=/', 'b=2']);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      vary: 'Origin, Accept',
      'x-early': 'express',
      'x-both': 'handler',
      'content-type': 'application/json',
    });
    expect(await response.json()).toBe(1);
  });

  test('leaves alone a response that something else has sent', async () => {
    const errors = loggedErrors();
    const app = express().use((_req, res, next) => {
      res.status(503).json('late');
      next();
    });
    const answer = await read(fetch(`${await serve(app.use(toNodeHandler(api)))}/api/url`));
    expect([answer, errors]).toEqual([{ status: 503, body: 'late' }, []]);
  });
});

describe('after a body parser', () => {
  const any = { type: () => true };
  const json = express.json({ strict: false });
  const flat = express.urlencoded();
  const extended = express.urlencoded({ extended: true });
  const keeping = express.json({ verify: (req, _, rawBody) => Object.assign(req, { rawBody }) });
  const gzip = { 'content-encoding': 'gzip' };
  const LARGE = '[9007199254740993]';

  test.each<[string, RequestHandler, string, () => RequestInit]>([
    ['JSON', json, '/json', () => post('{"a": ["é\\n", 1.5, null, {"b": true}]}')],
    ['JSON in chunks', json, '/json', () => post(chunked('{"a"', ':1}'))],
    ['gzipped JSON', json, '/json', () => post(gzipSync('{"a":1}'), undefined, gzip)],
    ['no JSON', json, '/json', () => post('')],
    ['no JSON, in chunks', json, '/json', () => post(chunked())],
    ['null', json, '/json', () => post('null')],
    ['minus zero', json, '/json', () => post('[-0]')],
    ['a string that looks like JSON', json, '/json', () => post('"{}"')],
    ['a forbidden key', json, '/json', () => post('{"__proto__":{"a":1}}')],
    ['JSON past the limit', json, '/json', () => post(`["${'a'.repeat(500)}"]`)],
    ['JSON as text', express.text(any), '/json', () => post('{"a":1}')],
    ['JSON as bytes', express.raw(any), '/json', () => post(LARGE)],
    ['JSON with rawBody', keeping, '/text', () => post('[ 1e400, "\uFFFD" ]')],
    ['a type that it skips', json, '/text', () => post('é', 'text/plain')],
    ['a form', flat, '/form', () => post('a=%C3%A9+%26&rows[0][n]=1&rows[1][n]=2', FORM)],
    ['a repeated field', flat, '/form', () => post('a=1&a=2', FORM)],
    ['a list of one', flat, '/form', () => post('a[]=1', FORM)],
    ['an extended form', extended, '/form', () => post('a[b][]=1&rows[0][n]=1&rows[1][n]=2', FORM)],
    ['a Latin-1 form', flat, '/form', () => post('a=%E9', `${FORM}; charset=iso-8859-1`)],
    ['text', express.text(), '/text', () => post('é\r\n', 'text/plain')],
    [
      'Latin-1',
      express.text(),
      '/text',
      () => post(Uint8Array.of(233), 'text/plain;charset=latin1'),
    ],
    ['a byte-order mark', express.text(any), '/bytes', () => post('\uFEFFa', 'text/csv')],
    ['bytes', express.raw(any), '/bytes', () => post(Uint8Array.of(0, 255), 'image/png')],
  ])('%s is answered as with none', async (_, parser, path, init) => {
    const expected = await read(api.fetch(new Request(`http://localhost/api${path}`, init())));
    expect(await behind(parser, path, init())).toEqual(expected);
  });

  test.each<[string, RequestHandler, RequestInit]>([
    ['a number too large', json, post(LARGE)],
    ['a number too large', json, post('[1e400]')],
    ['U+FFFD', json, post(Uint8Array.of(0x5b, 0x22, 0xff, 0x22, 0x5d))],
    ['U+FFFD', express.text(any), post(Uint8Array.of(0xff), 'image/png')],
    ['may or may not have been parsed', json, post(chunked('"{}"'))],
    ['Nested too deeply', json, post('['.repeat(40_000) + ']'.repeat(40_000))],
  ])('what it may have changed is a 400 that says: %s', async (cause, parser, init) => {
    const { status, body } = await behind(parser, '/text', init);
    expect([status, body.detail]).toEqual([400, expect.stringContaining(cause)]);
  });

  test('a body that is gone is a 500 for a handler that reads it', async () => {
    const errors = loggedErrors();
    const swallow: RequestHandler = (req, _, next) => void req.resume().on('end', next);
    expect((await behind(swallow, '/ignore', post('1'))).body).toBe('served');
    expect((await behind(swallow, '/json', post('1'))).status).toBe(500);
    const wrapped = toNodeHandler((request) => api.fetch(request));
    const origin = await serve(express().use(swallow, wrapped));
    expect((await fetch(`${origin}/api/json`, post('1'))).status).toBe(500);
    expect(errors).toEqual(Array(2).fill(expect.stringContaining('read before toNodeHandler')));
  });
});
