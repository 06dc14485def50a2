import { once } from 'node:events';
import { HttpException, procedure } from '@samewise/core';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { SERVERS } from '../support/http.js';
import { connect } from './connect.js';
import { drain, failureOf } from './stub.js';

describe.each(Object.keys(SERVERS))('behind %s', (server) => {
  async function serve(handle, iteration = z.unknown()) {
    const watch = procedure({ route: 'GET /watch', iteration, handle, onError() {} });
    return (await connect({ watch }, {}, server)).watch;
  }

  test.each([[[0, false, '', null, 'é\n😀']], [[]]])('%j arrive as they are', async (items) => {
    const watch = await serve(() => items);
    expect(await drain(await watch())).toEqual({ items });
  });

  test('a throw before the first item rejects the call with its status', async () => {
    const watch = await serve(async function* () {
      yield await Promise.reject(new HttpException(403, 'No'));
    });
    expect(await failureOf(watch())).toMatchObject({ statusCode: 403, message: 'No' });
  });

  test('an invalid second item gives the first, and then a 500', async () => {
    const watch = await serve(() => [1, 'two', 3], z.number());
    expect(await drain(await watch())).toMatchObject({ items: [1], error: { statusCode: 500 } });
  });

  test.each(['close', 'abort'])('%s reaches a source that waits', async (way) => {
    const cleanUp = vi.fn();
    const watch = await serve(async function* (req) {
      try {
        yield 1;
        await once(req.signal, 'abort');
      } finally {
        cleanUp();
      }
    });
    const controller = new AbortController();
    const stream = await watch({ signal: controller.signal });
    stream.onIterate(() =>
      setTimeout(() => (way === 'close' ? stream.close() : controller.abort())),
    );
    expect(await drain(stream)).toEqual({ items: [1], error: controller.signal.reason });
    await vi.waitFor(() => expect(cleanUp).toHaveBeenCalledOnce(), 10_000);
  });

  test('the source pauses while nobody reads, and goes on afterwards', async () => {
    let made = 0;
    const watch = await serve(async function* () {
      for (; made < 1000; made++) yield 'x'.repeat(2 ** 16);
    });
    const stream = await watch();
    for (let seen = -1; seen !== made; ) {
      seen = made;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    expect(made).toBeLessThan(500);
    expect((await drain(stream)).items).toHaveLength(1000);
  });
});
