import { once } from 'node:events';
import { procedure } from '@samewise/core';
import { toNodeHandler } from '@samewise/node';
import { withZod } from '@samewise/zod';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { deferred, dial, loggedErrors, post, received, serve, settled, watch } from './loopback.js';

const MIB = 1024 * 1024;
const GET = 'GET / HTTP/1.1\r\nHost: a\r\n\r\n';
const postHead = (...lines: string[]): string =>
  ['POST / HTTP/1.1', 'Host: a', 'Content-Type: application/json', ...lines, '', ''].join('\r\n');

describe('a streamed response', () => {
  test('is pulled only as the caller reads, and is returned when it leaves', async () => {
    let pulled = 0;
    const returned = deferred<boolean>();
    const { origin, first } = await watch(
      procedure({
        async *handle(req) {
          try {
            for (; pulled < 500; pulled++) yield new Uint8Array(MIB);
          } finally {
            returned.resolve(req.signal.aborted);
          }
        },
      }),
    );
    const socket = dial(origin, GET);
    const { done } = await first;
    await once(socket, 'readable');
    const stalled = await settled(() => pulled);
    expect(stalled).toBeLessThan(50);
    while (pulled < stalled + 5) if (!socket.read()) await once(socket, 'readable');
    socket.destroy();
    expect(await returned.promise).toBe(true);
    await done;
  });

  test('sends its head before a slow first chunk, and is cancelled at a disconnect', async () => {
    const cancelled = deferred();
    const body = new ReadableStream({ cancel: () => cancelled.resolve() });
    const { origin } = await watch(() => new Response(body));
    const socket = dial(origin, GET);
    expect(String(await once(socket, 'data'))).toContain('200 OK');
    socket.destroy();
    await cancelled.promise;
  });

  test('is cancelled if it waits behind another on a connection that closes', async () => {
    const [made, cancel] = [vi.fn(), vi.fn()];
    const { origin } = await watch(() => new Response(new ReadableStream({ start: made, cancel })));
    const socket = dial(origin, GET + GET);
    await vi.waitFor(() => expect(made).toHaveBeenCalledTimes(2), 10_000);
    socket.destroy();
    await vi.waitFor(() => expect(cancel).toHaveBeenCalledTimes(2), 10_000);
  });

  test('is cancelled, unread, for a HEAD', async () => {
    const [pull, cancel] = [vi.fn(), vi.fn()];
    const body = new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
    const { origin } = await watch(
      () => new Response(body, { headers: { 'content-length': '5' } }),
    );
    const { headers } = await fetch(origin, { method: 'HEAD' });
    expect(headers.get('content-length')).toBe('5');
    expect([pull.mock.calls.length, cancel.mock.calls.length]).toEqual([0, 1]);
  });

  const failing = procedure({
    async *handle() {
      yield new TextEncoder().encode('first');
      throw new Error('The disk failed');
    },
  });

  test('of bytes is cut when it fails, and the cause is logged once', async () => {
    const errors = loggedErrors();
    const response = await fetch((await watch(failing)).origin);
    expect(response.status).toBe(200);
    await expect(response.text()).rejects.toThrow('terminated');
    expect(errors).toEqual(['Error: The disk failed']);
  });

  test('is reset when it fails over HTTP/1.0, where a close looks like the end', async () => {
    loggedErrors();
    const fail = deferred();
    const handler = procedure({
      async *handle() {
        yield new Uint8Array(1);
        await fail.promise;
        throw new Error('The disk failed');
      },
    });
    const socket = dial((await watch(handler)).origin, 'GET / HTTP/1.0\r\n\r\n');
    socket.on('data', () => fail.resolve());
    await expect(once(socket, 'close')).rejects.toThrow('ECONNRESET');
  });

  test.each(['2', '9'])('is cut if its five bytes claim to be %s', async (length) => {
    const errors = loggedErrors();
    const headers = { 'content-length': length };
    const { origin } = await watch(() => new Response('12345', { headers }));
    await expect(fetch(origin).then((response) => response.text())).rejects.toThrow();
    expect(errors).toEqual([expect.stringContaining('content-length')]);
  });
});

describe('req.signal', () => {
  test.each(['before', 'after'])('aborts if first read %s the caller leaves', async (when) => {
    const errors = loggedErrors();
    const left = deferred();
    let isAborted = false;
    const handler = procedure({
      async handle(req) {
        if (when === 'before') await once(req.signal, 'abort');
        else await left.promise;
        isAborted = req.signal.aborted;
        req.signal.throwIfAborted();
      },
    });
    const { origin, first } = await watch(handler);
    const socket = dial(origin, GET);
    const { res, done } = await first;
    res.on('close', () => left.resolve());
    socket.destroy();
    await done;
    expect([isAborted, errors]).toEqual([true, []]);
  });

  test('does not abort after a whole response', async () => {
    const signals: AbortSignal[] = [];
    const { origin, first } = await watch(procedure({ handle: (req) => signals.push(req.signal) }));
    await received(dial(origin, 'GET / HTTP/1.0\r\n\r\n'));
    const { res } = await first;
    if (!res.closed) await once(res, 'close');
    expect(signals.map(({ aborted }) => aborted)).toEqual([false]);
  });
});

describe('a request body', () => {
  const limited = withZod({ body: z.unknown(), limits: { bodyBytes: 100 }, handle: () => 'read' });
  const chunkOf = (size: number): string => `${size.toString(16)}\r\n${' '.repeat(size)}\r\n`;

  test.each([
    ['a length', postHead('Content-Length: 1000000')],
    ['chunks', postHead('Transfer-Encoding: chunked') + chunkOf(101)],
    ['a connection to close', postHead('Content-Length: 1000000', 'Connection: close')],
  ])('that is too large is refused before it ends, with %s', async (_, start) => {
    const socket = dial((await watch(limited)).origin, start);
    expect(String(await once(socket, 'data'))).toMatch(/^HTTP\/1.1 413.*limits.bodyBytes/s);
  });

  test.each(['keep-alive', 'close'])(
    'is refused to a caller that sends it all before it reads, with %s',
    async (connection) => {
      const head = postHead('Transfer-Encoding: chunked', `Connection: ${connection}`);
      const socket = dial((await watch(limited)).origin, head);
      const body = `${chunkOf(20 * MIB)}0\r\n\r\n`;
      expect(await new Promise((resolve) => socket.write(body, resolve))).toBeFalsy();
      if (connection === 'keep-alive')
        socket.write(`${postHead('Content-Length: 1', 'Connection: close')}1`);
      const statuses = (await received(socket)).match(/(?<=HTTP\/1.1 )\d+/g);
      expect(statuses).toEqual(connection === 'close' ? ['413'] : ['413', '200']);
    },
  );

  test('with no end is thrown away only so far', async () => {
    const { origin, first } = await watch(limited);
    const socket = dial(origin, postHead('Content-Length: 999999999999'));
    const text = received(socket);
    const { socket: accepted } = (await first).req;
    const chunk = Buffer.alloc(MIB);
    while (!socket.destroyed && socket.bytesWritten < 300 * MIB)
      await new Promise((resolve) => socket.write(chunk, resolve));
    expect(accepted.bytesRead).toBeLessThan(130 * MIB);
    expect(await text).toContain('413');
  });

  test('that stalls is waited for only so long', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const { origin, first } = await watch(limited);
    await once(dial(origin, postHead('Content-Length: 1000')), 'data');
    const { socket } = (await first).req;
    expect(socket.destroyed).toBe(false);
    vi.advanceTimersByTime(5000);
    expect(socket.destroyed).toBe(true);
  });

  test('that breaks off never reaches handle', async () => {
    const [handle, onError] = [vi.fn(), vi.fn()];
    const { origin, first } = await watch(withZod({ body: z.number(), handle, onError }));
    const socket = dial(origin, `${postHead('Content-Length: 5')}12`);
    const { done } = await first;
    socket.destroy();
    await done;
    expect(handle).not.toHaveBeenCalled();
    expect(onError.mock.calls[0]?.[0].message).toContain('broke off');
  });

  test('that the host has cut short is a 400', async () => {
    const handler = toNodeHandler(limited);
    const origin = await serve((req, res) => {
      req.headers['content-length'] = '5';
      handler(req, res);
    });
    expect(await (await fetch(origin, post('12'))).text()).toContain('broke off');
  });

  test('is taken from the socket only as its stream is read', async () => {
    const go = deferred();
    const handler = procedure({
      async handle({ body }) {
        let length = 0;
        for await (const chunk of body ?? []) length += await go.promise.then(() => chunk.length);
        return length;
      },
    });
    const { origin, first } = await watch(handler);
    const answer = fetch(origin, post(new Uint8Array(8 * MIB)));
    const { req } = await first;
    expect(await settled(() => req.socket.bytesRead)).toBeLessThan(MIB);
    go.resolve();
    expect(await (await answer).json()).toBe(8 * MIB);
  });

  test('is an error, and not empty, when first read after the response', async () => {
    const kept = deferred<Request>();
    const { origin } = await watch(procedure({ handle: (req) => kept.resolve(req) }));
    await fetch(origin, post('1'));
    await expect((await kept.promise).text()).rejects.toThrow('after the response');
  });
});

test('a lone handler answers a HEAD with the length of its body', async () => {
  const { origin } = await watch(procedure({ handle: () => 'é' }));
  const text = await received(dial(origin, 'HEAD / HTTP/1.0\r\n\r\n'));
  expect(text).toMatch(/content-length: 4\r\n.*\r\n\r\n$/s);
});
