import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { get, read } from '../../../../tests/support/http.js';
import { procedure, reply, toDownloadResponse } from '../index.js';

const answer = (value, options = {}) => procedure({ handle: () => value, ...options })(get());

test.each([0, false, '', null])('the output %j is sent as it is', async (value) => {
  expect(await read(answer(value, { output: z.unknown() }))).toEqual({ status: 200, body: value });
});

test('no value gives 204', async () => {
  expect(await read(answer(undefined))).toEqual({ status: 204, body: undefined });
});

test('the parsed value is sent, with its status', async () => {
  const output = z.object({ a: z.string().transform(() => null) });
  expect(await read(answer({ a: 'x', secret: 1 }, { output, status: 201 }))).toEqual({
    status: 201,
    body: { a: null },
  });
});

test('each answer has bytes of its own, and can be cloned', async () => {
  const value = { text: 'é😀\ud800' };
  const [first, second] = [await answer(value), await answer(value)];
  const copy = second.clone();
  const { value: chunk } = await first.body.getReader().read();
  expect(chunk.buffer.byteLength).toBe(chunk.length);
  structuredClone(chunk, { transfer: [chunk.buffer] });
  expect([await second.json(), await copy.json()]).toEqual([value, value]);
});

test('an output schema that waits is awaited', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const output = z.number().refine(async (number) => number > 0);
  expect(await read(answer(1, { output, status: 201 }))).toEqual({ status: 201, body: 1 });
  expect((await answer(0, { output })).status).toBe(500);
});

test('inherited members are neither sent nor judged', async () => {
  const value = Object.assign(Object.create({ method() {}, at: new Date(0) }), { id: 1n });
  expect((await read(answer(value))).body).toEqual({ id: '1' });
});

test.each([
  ['text/csv; charset=utf-8', 'a,b'],
  ['application/vnd.api+json', '"a,b"'],
])('a text that is labelled %s is sent as %s', async (type, sent) => {
  const response = await answer(reply(200, 'a,b', { headers: { 'content-type': type } }));
  expect([response.headers.get('content-type'), await response.text()]).toEqual([type, sent]);
});

test('dates and bigints are sent as strings', async () => {
  const { body } = await read(answer({ at: [new Date(0)], id: 2n ** 64n }));
  expect(body).toEqual({ at: ['1970-01-01T00:00:00.000Z'], id: '18446744073709551616' });
});

test.each([NaN, new Map(), new Set(), new Date(NaN), () => {}])(
  'a value that JSON would change is an invalid output: %s',
  async (value) => {
    const onError = vi.fn();
    expect((await answer({ a: [value] }, { onError })).status).toBe(500);
    expect(onError.mock.calls[0][0].message).toMatch(/^Invalid output: a\.0: /);
  },
);

test('a Blob is sent as a file', async () => {
  const response = await answer(new Blob(['{}'], { type: 'application/json' }));
  expect(response.headers.get('content-disposition')).toBe('inline');
  expect(await response.text()).toBe('{}');
});

test('a Response passes through unchecked', async () => {
  const response = new Response('text');
  expect(await answer(response, { output: z.number() })).toBe(response);
});

test('reply picks the schema by its status, and sets headers', async () => {
  const options = {
    output: z.object({ id: z.number() }),
    responses: { 404: z.object({ why: z.string() }) },
    onError() {},
  };
  const created = await answer(
    reply(201, { id: 1, x: 1 }, { headers: { location: '/1' } }),
    options,
  );
  expect(created.headers.get('location')).toBe('/1');
  expect(await read(created)).toEqual({ status: 201, body: { id: 1 } });
  const missing = await read(answer(reply(404, { why: 'gone', x: 1 }), options));
  expect(missing).toEqual({ status: 404, body: { why: 'gone' } });
  expect((await answer(reply(404, { id: 1 }), options)).status).toBe(500);
  expect((await answer(reply(409, { secret: 1 }), options)).status).toBe(500);
  expect((await answer(reply(304), options)).status).toBe(304);
});

test.each(['report.csv', 'é 日本.csv', 'a"; b=\\c', 'a\r\nSet-Cookie: b', "100%'(*).txt"])(
  'the file name %j stays text in the header',
  (filename) => {
    const { headers } = toDownloadResponse('a,b', {
      filename,
      type: 'text/csv',
      headers: { a: 'b' },
    });
    const [, plain, escaped] =
      /^attachment; filename="([^"\\;%]+)"(?:; filename\*=UTF-8''([\w.%!~-]+))?$/.exec(
        headers.get('content-disposition'),
      );
    expect(escaped ? decodeURIComponent(escaped) : plain).toBe(filename);
    expect([headers.get('content-type'), headers.get('a')]).toEqual(['text/csv', 'b']);
  },
);
