// What is special to TypeScript, or has no place in the suite that all languages share.
import { inspect } from 'node:util';
import { toContract } from '@samewise/contract';
import { describe, expect, test, vi } from 'vitest';
import { api } from '../service.js';
import { requireIn } from './project.js';

const contract = structuredClone(toContract(api));
Object.assign(contract.securitySchemes, { login: { type: 'http', scheme: 'basic' } });
const { createClient, fileNameOf, HttpException } = requireIn('calls', contract)('shop');

const baseUrl = 'https://shop.example';
const ANN = { id: 1, name: 'Ann', role: 'admin' };
const never = () => new Promise(() => {});
const failureOf = (promise) => promise.then(expect.unreachable, (error) => error);
const answering = (body, headers, status = 200) => ({
  fetch: () => new Response(body, { status, headers }),
});
const typed = (body, type) => answering(body, { 'content-type': type });
const client = createClient({ baseUrl });

/** The request that a call makes. */
async function requestOf(method, input) {
  const fetch = vi.fn(() => new Response(null, { status: 204 }));
  await method({ ...input, fetch });
  return new Request(...fetch.mock.calls[0]);
}

async function itemsOf(stream) {
  const items = [];
  for await (const item of stream) items.push(item);
  return items;
}

describe('options', () => {
  test('with no base URL a call says so, and a page calls its own origin', async () => {
    const { me } = createClient().users;
    await expect(me()).rejects.toThrow('There is no baseUrl');
    const fetch = vi.fn(() => Response.json(ANN));
    vi.stubGlobal('location', { href: `${baseUrl}/cart` });
    await me({ fetch }).finally(vi.unstubAllGlobals);
    expect(fetch.mock.calls[0][0]).toBe('/api/me');
  });

  test("a call's init joins its client's", async () => {
    const { me } = createClient({ baseUrl, init: { credentials: 'include' } }).users;
    const request = await requestOf(me, { init: { redirect: 'error' } });
    expect([request.credentials, request.redirect]).toEqual(['include', 'error']);
  });

  test('the input is read at once, though the headers take time', async () => {
    const { json } = createClient({ baseUrl, headers: async () => ({}) }).echo;
    const body = { count: 1 };
    const request = requestOf(json, { body });
    body.count = -1;
    expect(await (await request).json()).toEqual({ count: 1 });
  });

  test('url gives what a call would fetch, with no credential', () => {
    const { users, admin } = createClient({ baseUrl, auth: 's3cret' });
    const input = { params: { id: 7 }, query: { notify: true } };
    expect(users.updateUser.url(input)).toBe(`${baseUrl}/api/users/7?notify=true`);
    expect(admin.vault.query.url()).toBe(`${baseUrl}/api/in-query`);
  });
});

describe('auth', () => {
  test('a function is asked on each call', async () => {
    let count = 0;
    const { bearer } = createClient({ baseUrl, auth: async () => `t${++count}` }).admin.vault;
    const requests = [await requestOf(bearer), await requestOf(bearer)];
    const sent = requests.map(({ headers }) => headers.get('authorization'));
    expect(sent).toEqual(['Bearer t1', 'Bearer t2']);
  });

  test('a login is sent as UTF-8 in base64', async () => {
    const { headers } = await requestOf(client.users.me, { auth: { login: 'zoë:a b' } });
    expect(headers.get('authorization')).toBe(`Basic ${Buffer.from('zoë:a b').toString('base64')}`);
  });

  test('an unknown scheme is named, with the known ones', async () => {
    const call = client.users.me({ auth: { toString: 's3cret' } });
    await expect(call).rejects.toThrow(/"toString", but the API has .*bearerAuth/);
  });

  test.each([
    ['query', { baseUrl: 'https://ann:pw@shop.example', auth: 's3cret' }],
    ['query', { baseUrl: 'shop.example', auth: 's3cret' }],
    ['bearer', { auth: 's3cret\nx' }],
    ['cookie', { auth: 's3cret\ud800' }],
  ])('a %s credential does not show in the error of %j', async (name, options) => {
    const error = await failureOf(client.admin.vault[name]({ ...options, fetch: never }));
    expect(error).toBeInstanceOf(HttpException);
    expect(inspect([error, createClient(options)], { depth: 9 })).not.toContain('s3cret');
  });
});

describe('aborts and timeouts', () => {
  test.each([undefined, 60_000])(
    'with the timeout %s, an abort throws its reason',
    async (timeout) => {
      const controller = new AbortController();
      const call = client.users.me({ signal: controller.signal, timeout, fetch: never });
      controller.abort('enough');
      await expect(call).rejects.toBe('enough');
    },
  );

  test.each([{ fetch: never }, { auth: never }])(
    'a timeout ends a wait for %o',
    async (options) => {
      const error = await failureOf(client.users.me({ ...options, timeout: 5 }));
      expect([error.statusCode, error.cause.name]).toEqual([0, 'TimeoutError']);
    },
  );

  test('a timeout that is too long for a timer does not end at once', async () => {
    const fetch = () => new Promise((resolve) => setTimeout(resolve, 20, Response.json(ANN)));
    expect(await client.users.me({ fetch, timeout: Infinity })).toEqual(ANN);
  });

  test("a download's clock runs only while its bytes are awaited", async () => {
    const body = new ReadableStream({ start: (source) => source.enqueue(Uint8Array.of(1)) });
    const download = await client.files.download({ ...answering(body), timeout: 50 });
    await new Promise((resolve) => setTimeout(resolve, 100));
    const reader = download.body.getReader();
    expect((await reader.read()).value).toEqual(Uint8Array.of(1));
    await expect(reader.read()).rejects.toThrow('timed out');
  });
});

describe('results', () => {
  const { undeclared } = client.users;

  test('with no schema, the type of the answer decides', async () => {
    const latin = Buffer.from('é', 'latin1');
    expect(await undeclared(typed(latin, 'text/csv; charset=latin1'))).toBe('é');
    expect(await undeclared(answering(null))).toBeUndefined();
    expect(await itemsOf(await undeclared(typed('1\n', 'application/jsonl')))).toEqual([1]);
    expect(await undeclared(typed('<p>', 'text/html'))).toBeInstanceOf(Response);
    const file = { 'content-type': 'application/json', 'content-disposition': 'attachment' };
    expect(await undeclared(answering('{}', file))).toBeInstanceOf(Response);
  });

  test('JSON that is no UTF-8 is an error', async () => {
    const call = undeclared(typed(Buffer.from('"\xff"', 'latin1'), 'application/json'));
    await expect(call).rejects.toMatchObject({ statusCode: 0 });
  });

  test('the data of an event may take several lines, which end in CRLF', async () => {
    const events = 'id: 1\r\ndata: {"a":\r\ndata: 1}\r\n\r\ndata:2\r\n\r\n';
    const stream = await undeclared(typed(events, 'text/event-stream'));
    expect(await itemsOf(stream)).toEqual([{ a: 1 }, 2]);
  });

  test.each(['dat', 'data: ', 'data: 1'])('events that end in %j are cut', async (end) => {
    const stream = await undeclared(typed(`data: 1\n\n${end}`, 'text/event-stream'));
    await expect(itemsOf(stream)).rejects.toMatchObject({ statusCode: 0 });
  });

  test.each([
    ['attachment; filename="a \\"b\\".txt"', 'a "b".txt'],
    ["attachment; filename=a.txt; filename*=utf-8'de'%C3%9C.txt", 'Ü.txt'],
    ["attachment; filename=a.txt; filename*=UTF-8''%FF", 'a.txt'],
    ['inline', undefined],
  ])('%s names the file %s', (disposition, name) => {
    const headers = { 'content-disposition': disposition };
    expect(fileNameOf(new Response('', { headers }))).toBe(name);
  });

  test('a declared error is JSON, from that very method', async () => {
    const { updateUser, me } = client.users;
    const reply = (text) => answering(text, { 'content-type': 'application/json' }, 404);
    const input = { params: { id: 1 }, body: { name: '' } };
    const errors = await Promise.all([
      failureOf(updateUser({ ...input, ...reply('{"missing":1}') })),
      failureOf(updateUser({ ...input, ...reply('<p>') })),
      failureOf(me(reply('{"missing":1}'))),
    ]);
    expect(errors.map((error) => updateUser.isError(error, 404))).toEqual([true, false, false]);
  });
});

describe('validation', () => {
  const messagesOf = async (call) => (await failureOf(call)).issues.map(({ message }) => message);
  const withContact = (contact) =>
    client.users.create({ body: { name: 'Ann', email: 'ann@example.com', contact }, fetch: never });

  test('a failed union says what would do', async () => {
    expect(await messagesOf(withContact({ by: 'pigeon' }))).toEqual(['Must be "mail" or "phone"']);
    expect(await messagesOf(withContact(5))).toEqual(['Must be an object or null']);
  });

  test('a number in text is held to its bounds', async () => {
    const call = client.echo.query({ query: { count: '-1' }, fetch: never });
    expect(await messagesOf(call)).toEqual(['Must be at least 0']);
  });

  test('a FormData is sent as it is, for the server to judge', async () => {
    const body = new FormData();
    body.set('count', 'many');
    const request = await requestOf(client.echo.multipart, { body });
    expect([...(await request.formData())]).toEqual([['count', 'many']]);
  });
});
