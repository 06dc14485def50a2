import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { drain, stub } from '../../../tests/client/stub.js';
import { FUZZ } from '../../../tests/support/fuzz.js';
import { HttpException } from './index.js';

const bytesOf = (text) => new TextEncoder().encode(text);
const BROKEN = { statusCode: 0, message: expect.stringContaining('The stream broke off') };

/** A stream over chunks, which are pulled on demand. A pending promise holds it open. */
async function open(chunks, options = {}) {
  const source = chunks[Symbol.iterator]();
  const cancel = vi.fn();
  const pull = vi.fn(async (controller) => {
    const chunk = await source.next().value;
    if (chunk === undefined) controller.close();
    else controller.enqueue(typeof chunk === 'string' ? bytesOf(chunk) : chunk);
  });
  const body = new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
  const headers = { 'content-type': 'application/jsonl' };
  const stream = await stub({}, {}, () => new Response(body, { headers })).act(options);
  return { stream, cancel, pull };
}

const never = new Promise(() => {});
const read = async (chunks, options?) => drain((await open(chunks, options)).stream);

function cut(bytes, sizes) {
  const chunks = [];
  let at = 0;
  for (const size of sizes) {
    chunks.push(bytes.subarray(at, at + size));
    at += size;
  }
  return [...chunks, bytes.subarray(at)];
}

const sizes = fc.array(fc.nat(7), { maxLength: 60, size: 'max' });

test('the items are the same wherever chunks end, with CRLF and blank lines', async () => {
  const item = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.string({ unit: 'binary' }));
  const ending = fc.constantFrom('\n', '\r\n', '\n\n', '\r\n \r\n');
  const property = fc.asyncProperty(fc.array(fc.tuple(item, ending)), sizes, async (lines, at) => {
    const bytes = bytesOf(lines.map(([value, end]) => JSON.stringify(value) + end).join(''));
    const items = lines.map(([value]) => JSON.parse(JSON.stringify(value)));
    expect(await read(cut(bytes, at))).toEqual({ items });
  });
  await fc.assert(property, FUZZ);
});

test('any bytes give items or an HttpException, and change no prototype', async () => {
  const words = ['{', '}', '"__proto__":', '"$error":', '{"x":1}', 'null', '1', '\n', '"', 'é'];
  const bytes = fc.oneof(
    fc.uint8Array(),
    fc.array(fc.constantFrom(...words)).map((list) => bytesOf(list.join(''))),
  );
  const property = fc.asyncProperty(bytes, sizes, async (body, at) => {
    const { error } = await read(cut(body, at));
    expect(error === undefined || error instanceof HttpException).toBe(true);
    expect({}.x).toBeUndefined();
  });
  await fc.assert(property, FUZZ);
});

test.each([['{"a":'], ['12'], ['"a'], [Uint8Array.of(0xc3)], [Uint8Array.of(34, 0xff, 34, 10)]])(
  'the last line %o is a failure',
  async (last) => expect(await read(['1\n', last])).toMatchObject({ items: [1], error: BROKEN }),
);

test('a last line that is plainly whole needs no line break', async () => {
  expect(await read(['1\n{"a":2}'])).toEqual({ items: [1, { a: 2 }] });
});

test('an $error line throws its problem after the items, and onError sees it once', async () => {
  const onError = vi.fn();
  const { items, error } = await read(['0\n{"$error":{"status":409,"detail":"Late"}}\n'], {
    onError,
  });
  expect(items).toEqual([0]);
  expect(error).toMatchObject({ name: 'HttpException', statusCode: 409, message: 'Late' });
  expect(onError.mock.calls.map(([seen]) => seen)).toEqual([error]);
});

test('maxLineBytes counts the bytes of each line', async () => {
  const { items, error } = await read(['"éé"\n"é', 'é"\n"ééa"\n'], { maxLineBytes: 6 });
  expect(items).toEqual(['éé', 'éé']);
  expect(error.message).toContain('longer than 6 bytes (maxLineBytes)');
});

test('an endless line is refused at 16 MiB, and the connection is closed', async () => {
  const mebibyte = new Uint8Array(2 ** 20).fill(97);
  const { stream, cancel, pull } = await open(Array(1000).fill(mebibyte));
  expect((await drain(stream)).error).toMatchObject(BROKEN);
  expect(pull).toHaveBeenCalledTimes(17);
  expect(cancel).toHaveBeenCalledOnce();
});

test('close() ends a waiting loop quietly, even inside a line', async () => {
  const { stream, cancel, pull } = await open(['1\n{"a"', never]);
  const reading = drain(stream);
  await vi.waitFor(() => expect(pull).toHaveBeenCalledTimes(2));
  await stream.close();
  expect(await reading).toEqual({ items: [1] });
  expect(cancel).toHaveBeenCalledOnce();
});

test('return() does not wait behind a pending read', async () => {
  const iterator = (await open([never])).stream[Symbol.asyncIterator]();
  const pending = iterator.next();
  expect((await iterator.return()).done).toBe(true);
  expect((await pending).done).toBe(true);
});

test.each([
  [
    'break',
    async (stream) => {
      for await (const _ of stream) break;
    },
  ],
  [
    'using',
    (stream) => {
      using _ = stream;
    },
  ],
  [
    'await using',
    async (stream) => {
      await using _ = stream;
    },
  ],
])('%s hangs up, and no item comes after it', async (_, leave) => {
  const { stream, cancel } = await open(['1\n2\n', never]);
  await leave(stream);
  expect(cancel).toHaveBeenCalledOnce();
  expect(await drain(stream)).toEqual({ items: [] });
});

test('an abort throws its reason, before the items that had already come', async () => {
  const controller = new AbortController();
  const { stream, cancel } = await open(['1\n2\n', never], { signal: controller.signal });
  stream.onIterate(() => controller.abort('enough'));
  expect(await drain(stream)).toEqual({ items: [1], error: 'enough' });
  expect(cancel).toHaveBeenCalledOnce();
});

test('onIterate sees each item until it is removed, and no item is kept', async () => {
  const { stream } = await open(['"a"\n"b"\n"c"\n']);
  const seen = [];
  const stop = stream.onIterate((item, index) => seen.push([item, index]) === 2 && stop());
  expect(await drain(stream)).toEqual({ items: ['a', 'b', 'c'] });
  expect(seen).toEqual([
    ['a', 0],
    ['b', 1],
  ]);
  expect(await drain(stream)).toEqual({ items: [] });
});

test("a listener's error reaches the loop as it is, and hangs up", async () => {
  const { stream, cancel } = await open(['1\n', never]);
  const own = new Error('own');
  stream.onIterate(() => {
    throw own;
  });
  expect((await drain(stream)).error).toBe(own);
  expect(cancel).toHaveBeenCalledOnce();
});
