import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { formOf } from '../../../../tests/support/http.js';
import { HttpException, procedure, reply } from '../index.js';

test('fn validates, runs middleware and returns the parsed value', async () => {
  const seen = [];
  const { fn } = procedure({
    route: 'PUT /users/{id}',
    params: z.object({ id: z.int() }),
    query: z.object({ page: z.int().default(1) }),
    body: z.object({ at: z.date() }),
    output: z.object({ at: z.date(), page: z.int(), user: z.string() }),
    use(req, next) {
      seen.push(req.method, new URL(req.url).pathname, req.headers.get('authorization'));
      return next();
    },
    handle: ({ valid, meta }) => ({ ...valid.body, ...valid.query, ...meta, secret: 1 }),
  });
  const at = new Date(0);
  const input = { params: { id: 7 }, body: { at }, headers: { authorization: 't' } };
  expect(await fn({ ...input, meta: { user: 'ann' } })).toEqual({ at, page: 1, user: 'ann' });
  expect(seen).toEqual(['PUT', '/users/7', 't']);
  await expect(fn({ ...input, body: {} })).rejects.toMatchObject({
    statusCode: 400,
    issues: [{ in: 'body', path: ['at'] }],
  });
});

test('fn throws what the handler throws, and tells onError', async () => {
  const error = new Error('broken');
  const onError = vi.fn();
  await expect(procedure({ onError, handle: () => Promise.reject(error) }).fn()).rejects.toBe(
    error,
  );
  expect(onError).toHaveBeenCalledOnce();
});

test('fn throws a failed reply or Response as the client would', async () => {
  for (const answer of [reply(404, { id: 1 }), Response.json({ id: 1 }, { status: 404 })]) {
    const error = await procedure({ handle: () => answer })
      .fn()
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(HttpException);
    expect(error).toMatchObject({ statusCode: 404, body: { id: 1 } });
  }
});

test('fn refuses a body where the status has none, as HTTP does', async () => {
  await expect(procedure({ status: 204, handle: () => 1 }).fn()).rejects.toThrow(
    'cannot have a body',
  );
});

test('fn reads a FormData as the server does', async () => {
  const body = z.object({ n: z.number(), ok: z.boolean() });
  const { fn } = procedure({ isForm: true, body, handle: (req) => req.valid.body });
  expect(await fn({ body: formOf(['n', '2']) })).toEqual({ n: 2, ok: false });
});

test('fn gives checked items, through middleware, and closes the source', async () => {
  let isClosed = false;
  const { fn } = procedure({
    use: (_, next) => next(),
    iteration: z.object({ n: z.number() }),
    async *handle() {
      try {
        for (let n = 0; ; n++) yield { n, secret: 1 };
      } finally {
        isClosed = true;
      }
    },
  });
  const items = [];
  for await (const item of await fn()) if (items.push(item) === 2) break;
  expect(items).toEqual([{ n: 0 }, { n: 1 }]);
  expect(isClosed).toBe(true);
});
