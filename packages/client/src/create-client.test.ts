import { QueryClient } from '@tanstack/query-core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { failureOf, stub } from '../../../tests/client/stub.js';
import { createClient, HttpException } from './index.js';

test.each([{ version: 2 }, { version: '0' }, {}, undefined])(
  'the manifest %j is refused',
  (bad) => {
    expect(() => createClient(bad)).toThrow(
      `reads manifest version 1, but got version ${bad?.version}`,
    );
  },
);

test('a method holds its route, and a client holds only its modules', async () => {
  const route = { method: 'GET', path: '/' };
  const client = createClient({ version: 1, prefix: '', modules: { a: { b: route } } });
  expect(client.a.b[Symbol.for('samewise.manifestRoute')]).toBe(route);
  expect(Object.keys(await client)).toEqual(['a']);
  expect(client.a.b.url()).toBe('/');
});

test('url gives what a call fetches', async () => {
  const { act, requests } = stub(
    { path: '/things/{id}' },
    { baseUrl: new URL('http://localhost') },
  );
  const input = { params: { id: 'a/b c' }, query: { q: 'x&y', n: [1, 2], none: undefined } };
  await act(input);
  expect(act.url(input)).toBe('http://localhost/api/things/a%2Fb%20c?q=x%26y&n=1&n=2');
  expect(requests[0].url).toBe(act.url(input));
  expect(act.url({ params: { id: 0 }, baseUrl: '' })).toBe('/api/things/0');
});

test('the global fetch is looked up at each call, and is not called as a method', async () => {
  const { act } = stub({}, { fetch: undefined });
  const fetch = vi.fn(async () => Response.json(1));
  vi.stubGlobal('fetch', fetch);
  onTestFinished(() => void vi.unstubAllGlobals());
  expect(await act()).toBe(1);
  expect(fetch.mock.contexts).toEqual([undefined]);
});

test("a call's headers and init are merged into the client's", async () => {
  let token = 0;
  const { act, requests } = stub(
    {},
    {
      headers: async () => ({ authorization: `Bearer ${++token}`, 'X-A': 'client' }),
      init: { credentials: 'include', redirect: 'error' },
    },
  );
  await act({ headers: () => ({ 'x-a': 'call', 'x-n': 2 }), init: { redirect: 'manual' } });
  await act({ headers: undefined, baseUrl: undefined });
  expect(requests.map(({ headers }) => Object.fromEntries(headers))).toEqual([
    { authorization: 'Bearer 1', 'x-a': 'call', 'x-n': '2' },
    { authorization: 'Bearer 2', 'x-a': 'client' },
  ]);
  expect(requests[0]).toMatchObject({ credentials: 'include', redirect: 'manual' });
});

test('transformResponse and onError get the options that the user added', async () => {
  const onError = vi.fn();
  const transformResponse = (data, { toast }, response) => [data, toast, response.status];
  const { act } = stub({}, { toast: 'client', transformResponse, onError });
  expect(await act()).toEqual(['ok', 'client', 200]);
  expect(await act({ toast: 'call' })).toEqual(['ok', 'call', 200]);
  expect(await act({ transformResponse: async (data) => data.length })).toBe(2);
  expect(onError).not.toHaveBeenCalled();

  const error = await failureOf(act({ toast: 'call', body: Number.NaN }));
  expect(onError.mock.calls).toEqual([[error, expect.objectContaining({ toast: 'call' })]]);
});

test('what onError throws takes the place of the error', async () => {
  const own = new Error('own');
  const { act } = stub({}, { onError: () => Promise.reject(own) }, () => Response.error());
  expect(await failureOf(act())).toBe(own);
});

test("validateOnClient gets the caller's values, the real headers and the same schemas", async () => {
  const schemas = { body: { type: 'object' } };
  const validateOnClient = vi.fn();
  const { act } = stub({ schemas }, { validateOnClient, headers: { 'X-Key': 'k' } });
  const body = new (class User {
    at = new Date(0);
  })();
  await act({ body, headers: { n: 1 } });
  const [input, given] = validateOnClient.mock.calls[0];
  expect(input.body).toBe(body);
  expect(input.headers).toEqual({ 'content-type': 'application/json', 'x-key': 'k', n: '1' });
  expect(given).toBe(schemas);
});

test('a request that validateOnClient refuses is sent only with the check off', async () => {
  const refusal = new HttpException(0, 'No');
  const validateOnClient = () => Promise.reject(refusal);
  const { act, requests } = stub({ schemas: { body: {} } }, { validateOnClient });
  expect(await failureOf(act())).toBe(refusal);
  expect(requests).toEqual([]);
  expect(await act({ disableClientValidation: true })).toBe('ok');
});

test('a call sends its input as it was when the call was made', async () => {
  const { act, requests } = stub({}, { headers: async () => ({}) });
  const body = { n: 1 };
  const pending = act({ body, query: body, headers: body });
  body.n = 2;
  await pending;
  const [request] = requests;
  expect([await request.text(), request.url.at(-1), request.headers.get('n')]).toEqual([
    '{"n":1}',
    '1',
    '1',
  ]);
});

test('queryKey tells calls apart in TanStack Query, and matches more with less input', async () => {
  const { act, requests } = stub({ path: '/{id}' });
  const queries = new QueryClient({ defaultOptions: { queries: { staleTime: Infinity } } });
  const inputs = [
    { params: { id: 1n }, query: { at: new Date(0) } },
    { params: { id: 1n }, query: { at: new Date(1) } },
    { params: { id: 2n }, headers: new Headers({ tenant: 'a' }) },
    { params: { id: 2n }, headers: new Headers({ tenant: 'b' }) },
  ];
  for (const input of [...inputs, ...inputs]) {
    await queries.fetchQuery({ queryKey: act.queryKey(input), queryFn: () => act(input) });
  }
  expect(requests).toHaveLength(4);
  const matches = (input) => queries.getQueriesData({ queryKey: act.queryKey(input) }).length;
  expect([undefined, { params: { id: 1n } }, inputs[0]].map(matches)).toEqual([4, 2, 1]);
  queries.clear();
});

test('queryKey leaves out options, and never throws', () => {
  const { act } = stub();
  expect(act.queryKey({ signal: AbortSignal.abort() })).toEqual(['/api', 'things', 'act']);
  expect(act.queryKey({ query: { n: Number.NaN } })[3]).toEqual({ query: { n: Number.NaN } });
});
