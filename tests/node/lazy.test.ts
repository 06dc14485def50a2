import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { HttpException, type Middleware, procedure } from '@samewise/core';
import { toNodeHandler } from '@samewise/node';
import { docsHandler } from '@samewise/openapi';
import { createApi } from '@samewise/server';
import { describe, expect, test } from 'vitest';
import { formOf, read } from '../support/http.js';
import { deferred, loggedErrors, post, serve } from './loopback.js';

const GLOBALS = [Request, Response, Headers, fetch];

/** What a handler makes of a request. */
async function seen(handle: (req: Request) => unknown, init = post('{"a":1}')): Promise<unknown> {
  const origin = await serve(toNodeHandler(procedure({ handle })));
  return (await fetch(origin, init)).json();
}

/** What a middleware makes of the response `{"a":1}`. */
async function through(change: (response: Response) => unknown): Promise<Response> {
  const middleware: Middleware = async (_, next) => change(await next());
  const handler = procedure({ use: [middleware], handle: () => ({ a: 1 }) });
  return fetch(await serve(toNodeHandler(handler)));
}

describe("a handler's request", () => {
  test('passes for a Request, and no global is replaced', async () => {
    const facts = await seen((req) => [
      req instanceof Request && req.constructor === Request,
      req.headers instanceof Headers && req.signal instanceof AbortSignal,
      `${req} ${req.redirect}`,
      inspect(req).includes('POST'),
    ]);
    expect(facts).toEqual([true, true, '[object Request] follow', true]);
    expect([Request, Response, Headers, fetch]).toEqual(GLOBALS);
  });

  test('is cloned before and after it is read', async () => {
    const facts = await seen(async (req) => [
      await req.clone().text(),
      await req.json(),
      await new Request(req.clone()).text(),
    ]);
    expect(facts).toEqual(['{"a":1}', { a: 1 }, '{"a":1}']);
  });

  test('is used up by a read', async () => {
    const facts = await seen(async (req) => [
      req.bodyUsed,
      await req.text(),
      req.bodyUsed,
      req.body?.locked,
      req.bodyUsed,
      await req.clone().text(),
    ]);
    expect(facts).toEqual([false, '{"a":1}', true, true, true, '{"a":1}']);
  });

  test('gives a form, and a stream', async () => {
    const form = { method: 'POST', body: formOf(['a', 'é']) };
    expect(await seen(async (req) => [...(await req.formData())], form)).toEqual([['a', 'é']]);
    expect(await seen((req) => new Response(req.body).json())).toEqual({ a: 1 });
  });

  test('is passed on to fetch, with the headers that were changed', async () => {
    const echo = async (req: Request) => [req.headers.get('x-a'), await req.text()];
    const upstream = await serve(toNodeHandler(procedure({ handle: echo })));
    const facts = await seen((req) => {
      const { headers } = req;
      expect(req.mode).toBe('cors');
      headers.set('x-a', 'set');
      return fetch(upstream, req);
    });
    expect(facts).toEqual(['set', '{"a":1}']);
  });

  // Later versions keep a request's state in private fields, which nothing can stand in for.
  test.runIf(Number.parseInt(process.versions.node, 10) <= 22)(
    'is copied by new Request',
    async () => {
      const copied = await seen(async (req) => {
        req.headers.set('x-a', 'set');
        const copy = new Request(req);
        return [copy.method, copy.headers.get('x-a'), await copy.text()];
      });
      expect(copied).toEqual(['POST', 'set', '{"a":1}']);
    },
  );

  test("has headers that behave as the platform's do, and leave Node's alone", async () => {
    function edit(headers: Headers): unknown[] {
      headers.append('Cookie', 'b=2');
      headers.append('X-List', 'b');
      headers.append('set-cookie', 'a=1');
      headers.append('set-cookie', 'b=2');
      headers.delete('X-Gone');
      const names = ['COOKIE', 'x-list', 'set-cookie', 'x-gone', 'constructor', '__proto__'];
      const look = () => [names.map((name) => headers.get(name)), headers.getSetCookie()];
      const early = look();
      expect(() => headers.set('x-list', 'a\r\nb: c')).toThrow(TypeError);
      headers.set('x-padded', ' a ');
      return [early, look(), new Headers(headers).get('x-padded')];
    }
    const headers = { cookie: 'a=1', 'x-list': 'a', 'x-gone': 'a' };
    const handler = toNodeHandler(procedure({ handle: (req) => edit(req.headers) }));
    const after = deferred<unknown>();
    const origin = await serve((req, res) =>
      handler(req, res).then(() => after.resolve(req.headers)),
    );
    expect(await (await fetch(origin, { headers })).json()).toEqual(edit(new Headers(headers)));
    expect(await after.promise).toMatchObject(headers);
  });
});

describe('the response of next()', () => {
  test('passes for a Response', async () => {
    const answer = await through(async (response) => [
      response instanceof Response && response.headers instanceof Headers,
      [response.ok, response.status, response.bodyUsed, await response.clone().json()],
      [response.type, await response.text(), response.bodyUsed],
    ]);
    expect(await answer.json()).toEqual([
      true,
      [true, 200, false, { a: 1 }],
      ['default', '{"a":1}', true],
    ]);
  });

  test('is copied with its body and headers', async () => {
    const answer = await through((response) => new Response(response.body, response));
    expect(answer.headers.get('content-type')).toBe('application/json');
    expect(await answer.json()).toEqual({ a: 1 });
  });

  test('keeps one set of headers when its body is looked at', async () => {
    const answer = await through((response) => {
      const { headers } = response;
      headers.set('x-before', '1');
      expect(response.body).toBeInstanceOf(ReadableStream);
      headers.set('x-after', '2');
      return response;
    });
    expect(Object.fromEntries(answer.headers)).toMatchObject({ 'x-before': '1', 'x-after': '2' });
    expect(await answer.json()).toEqual({ a: 1 });
  });

  test('is a 500 that names the cause once it has been read', async () => {
    const errors = loggedErrors();
    const answer = await through((response) => response.text().then(() => response));
    expect([answer.status, errors]).toEqual([500, [expect.stringContaining('Read a clone()')]]);
  });

  test('is a clean 500 if Node refuses a header', async () => {
    const errors = loggedErrors();
    const answer = await through((response) => {
      response.headers.set('x-bad', 'a\x01b');
      return response;
    });
    expect([answer.statusText, (await read(answer)).status]).toEqual([
      'Internal Server Error',
      500,
    ]);
    expect(errors).toEqual([expect.stringContaining('x-bad')]);
  });
});

describe('any other Fetch function', () => {
  test('gets a real Request, and req and res', async () => {
    const handler = toNodeHandler((request, { req, res }) => {
      const url = Reflect.get(Request.prototype, 'url', request);
      return Response.json([new Request(request).url === url, req.url, res.headersSent]);
    });
    expect(await (await fetch(`${await serve(handler)}/a`)).json()).toEqual([true, '/a', false]);
  });

  test('may be the docs', async () => {
    const api = createApi({ modules: { a: { b: procedure({ route: 'GET /b', handle() {} }) } } });
    const docs = docsHandler(api, { info: { title: 'T', version: '1' } });
    const { body } = await read(fetch(`${await serve(toNodeHandler(docs))}/openapi.json`));
    expect(Object.keys(body.paths)).toEqual(['/b']);
  });

  test('may return what fetch has decompressed', async () => {
    const upstream = await serve((_, res) => {
      res.setHeader('content-encoding', 'gzip').end(gzipSync('a'.repeat(100)));
    });
    const answer = await fetch(await serve(toNodeHandler({ fetch: () => fetch(upstream) })));
    expect(await answer.text()).toBe('a'.repeat(100));
  });

  test.each([
    [() => Promise.reject(new HttpException(403, 'No')), 403, []],
    [() => Promise.reject(new Error('secret')), 500, ['secret']],
    [() => Promise.reject({ digest: 'NEXT_REDIRECT' }), 500, ['App Router']],
    [() => ({ a: 1 }), 500, ['must return a Response']],
  ])('gets a problem for its failure %#', async (fail, status, logged) => {
    const errors = loggedErrors();
    const { body } = await read(fetch(await serve(toNodeHandler(fail as never))));
    expect(body.status).toBe(status);
    expect(JSON.stringify(body)).not.toContain('secret');
    expect(errors).toEqual(logged.map((text) => expect.stringContaining(text)));
  });
});

test('anything else is refused at once', () => {
  expect(() => toNodeHandler({} as never)).toThrow('needs an API, a handler or a Fetch function');
});
