import { gzipSync } from 'node:zlib';
import { HttpException, type Middleware, reply, setCookie, setHeader } from '@samewise/core';
import { toNodeHandler } from '@samewise/node';
import { createApi } from '@samewise/server';
import { withZod } from '@samewise/zod';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { formOf } from '../support/http.js';
import { chunked, dial, loggedErrors, post, received, serve } from './loopback.js';

const COOKIES: [string, string][] = [
  ['set-cookie', 'a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT'],
  ['set-cookie', 'b=2'],
];

const stamp: Middleware = async (req, next) => {
  const response = await next();
  response.headers.set('X-Stamp', req.headers.get('X-Stamp') ?? 'none');
  response.headers.append('x-stamp', 'again');
  for (const [name, value] of COOKIES) response.headers.append(name, value);
  return response;
};

const routes = {
  update: withZod({
    route: 'POST /users/{id}',
    params: z.object({ id: z.int() }),
    query: z.object({ notify: z.boolean().optional() }),
    body: z.object({ name: z.string().min(2) }),
    limits: { bodyBytes: 200 },
    handle: ({ valid }) => ({ ...valid.params, ...valid.query, ...valid.body }),
  }),
  get: withZod({ route: 'GET /users/{id}', handle: (_, params) => params }),
  remove: withZod({ route: 'DELETE /users/{id}', handle() {} }),
  stamped: withZod({ route: 'GET /stamped', use: [stamp], handle: () => 'é' }),
  session: withZod({
    route: 'GET /session',
    cookies: z.object({ visits: z.int() }),
    use: [
      (req, next) => {
        setCookie(req, 'seen', 'yes');
        setHeader(req, 'x-request-id', '1');
        return next();
      },
    ],
    handle: (req) => reply(200, req.valid.cookies, { headers: COOKIES }),
  }),
  headers: withZod({
    route: 'GET /headers',
    headers: z.object({ 'x-count': z.int() }),
    handle: (req) => req.valid.headers,
  }),
  upload: withZod({
    route: 'POST /upload',
    contentType: 'multipart/form-data',
    body: z.object({ file: z.file() }),
    handle: ({ valid: { body } }) => body.file,
  }),
  csv: withZod({
    route: 'GET /csv',
    handle: () => reply(201, 'é,b', { headers: [['content-type', 'text/csv'], ...COOKIES] }),
  }),
  named: withZod({ route: 'GET /named', handle: () => reply(200, 1, { statusText: 'Fine' }) }),
  accepted: withZod({ route: 'GET /accepted', handle: () => reply(202) }),
  redirect: withZod({ route: 'GET /away', handle: () => Response.redirect('http://localhost/') }),
  own: withZod({ route: 'GET /own', handle: () => new Response('own', { headers: COOKIES }) }),
  busy: withZod({
    route: 'GET /busy',
    handle() {
      throw new HttpException(429, 'Busy', undefined, { headers: { 'retry-after': '3' } });
    },
  }),
  bug: withZod({ route: 'GET /bug', handle: () => Promise.reject(new Error('secret')) }),
  items: withZod({
    route: 'GET /items',
    iteration: z.int(),
    async *handle() {
      yield* [1, 2, 3];
    },
  }),
};

const USER = '{"name":"Zoë"}';
const CASES: [name: string, status: number, path: string, init?: () => RequestInit][] = [
  ['JSON', 200, '/users/1?notify=true', () => post(USER)],
  ['JSON in chunks', 200, '/users/1', () => post(chunked('{"name"', ':"Zoë"}'))],
  ['gzip', 200, '/users/1', () => post(gzipSync(USER), undefined, { 'content-encoding': 'gzip' })],
  ['invalid parts', 400, '/users/x?notify=2', () => post('{"name":""}')],
  ['broken JSON', 400, '/users/1', () => post('{')],
  ['no body', 400, '/users/1', () => post(null)],
  ['too large', 413, '/users/1', () => post(' '.repeat(201))],
  ['too large, in chunks', 413, '/users/1', () => post(chunked(' '.repeat(201)))],
  ['a wrong type', 415, '/users/1', () => post(chunked('<a/>'), 'text/xml')],
  ['an escaped parameter', 200, '/users/a%2Fb%20%C3%A9'],
  ['a broken escape', 400, '/users/%FF'],
  ['no result', 204, '/users/1', () => ({ method: 'DELETE' })],
  ['HEAD', 200, '/users/1', () => ({ method: 'HEAD' })],
  ['OPTIONS', 204, '/users/1', () => ({ method: 'OPTIONS' })],
  ['a wrong method', 405, '/users/1', () => ({ method: 'PUT' })],
  ['no route', 404, '/nowhere'],
  ['headers from middleware', 200, '/stamped', () => ({ headers: { 'x-stamp': 'one' } })],
  ['a header past ASCII', 200, '/stamped', () => ({ headers: { 'x-stamp': 'café' } })],
  ['cookies', 200, '/session', () => ({ headers: { cookie: 'visits=2' } })],
  ['a cookie on a failure', 400, '/session'],
  ['a headers schema', 200, '/headers', () => ({ headers: { 'x-count': '2' } })],
  ['a file', 200, '/upload', () => ({ method: 'POST', body: formOf(['file', LARGE_FILE]) })],
  ['a reply with headers', 201, '/csv'],
  ['a status text', 200, '/named'],
  ['an empty reply', 202, '/accepted'],
  ['a redirect', 302, '/away'],
  ["a handler's own response", 200, '/own'],
  ['an exception with headers', 429, '/busy'],
  ['a bug', 500, '/bug'],
  ['JSON Lines', 200, '/items'],
  ['events', 200, '/items', () => ({ headers: { accept: 'text/event-stream' } })],
  ['HEAD of a stream', 200, '/items', () => ({ method: 'HEAD' })],
];
const LARGE_FILE = new File(['0123456789é'.repeat(30_000)], 'é.bin');

const FRAMING = ['connection', 'keep-alive', 'date', 'content-length', 'transfer-encoding'];

async function summary(response: Response) {
  const headers = [...response.headers].filter(([name]) => !FRAMING.includes(name));
  return { status: response.status, headers, text: await response.text() };
}

const plain = createApi({ modules: { routes } });
const open = createApi({
  modules: { routes },
  cors: true,
  onResponse: ({ headers, status }) => headers.set('x-status', String(status)),
});

describe.each([
  ['an API', plain, plain],
  ['an API with CORS and onResponse', open, open],
  ['a Fetch function', open, (request: Request) => open.fetch(request)],
])('%s answers over a socket as in process', (_, api, served) => {
  test.each(CASES)('%s', async (_, status, path, init = () => ({})) => {
    loggedErrors();
    const url = (await serve(toNodeHandler(served))) + path;
    const expected = await summary(await api.fetch(new Request(url, init())));
    expect(expected.status).toBe(status);
    expect(await summary(await fetch(url, { ...init(), redirect: 'manual' }))).toEqual(expected);
  });
});

describe("the platform's objects", () => {
  /** Counts what is made from now on. The caller below is a bare socket, which makes none. */
  function countMade(): string[] {
    const made: string[] = [];
    for (const name of ['Request', 'Response', 'Headers', 'AbortController', 'ReadableStream']) {
      const construct = (target: never, args: unknown[]): object => {
        made.push(name);
        return Reflect.construct(target, args);
      };
      vi.stubGlobal(name, new Proxy(globalThis[name], { construct }));
    }
    onTestFinished(() => void vi.unstubAllGlobals());
    return made;
  }

  async function madeFor(line: string, body = ''): Promise<[string, string[]]> {
    const origin = await serve(toNodeHandler(open));
    const made = countMade();
    const head = `Host: a\r\nOrigin: http://b\r\nConnection: close\r\nContent-Type: application/json`;
    const request = `${line} HTTP/1.1\r\n${head}\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
    return [(await received(dial(origin, request))).slice(9, 12), made];
  }

  test.each([
    ['POST /users/1?notify=true', '{"name":"Ann"}', '200'],
    ['GET /users/1', '', '200'],
    ['GET /stamped', '', '200'],
    ['DELETE /users/1', '', '204'],
  ])('are not made for %s', async (line, body, status) => {
    expect(await madeFor(line, body)).toEqual([status, []]);
  });

  test.each([
    ['POST /users/1', '{}', '400'],
    ['GET /nowhere', '', '404'],
  ])(
    "are not made for the failure of %s, but for the exception's headers",
    async (line, body, status) => {
      const [answered, made] = await madeFor(line, body);
      expect([answered, made.filter((name) => name !== 'Headers')]).toEqual([status, []]);
      expect(made.length).toBeLessThanOrEqual(1);
    },
  );

  test('are made, and counted, for a stream', async () => {
    const [, made] = await madeFor('GET /items');
    expect(made).toEqual(expect.arrayContaining(['Response', 'AbortController', 'ReadableStream']));
  });
});
