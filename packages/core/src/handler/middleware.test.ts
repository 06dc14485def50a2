import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { get, post, read } from '../../../../tests/support/http.js';
import { HttpException, procedure, reply } from '../index.js';

test('middleware run in order around the handler, and fill meta', async () => {
  const step = (name) => async (req, next) => {
    req.meta.steps = [...(req.meta.steps ?? []), name];
    const response = await next();
    response.headers.append('x-after', name);
    return response;
  };
  const response = await procedure({ use: [step('a'), step('b')], handle: (req) => req.meta })(
    get(),
  );
  expect(await response.json()).toEqual({ steps: ['a', 'b'] });
  expect(response.headers.get('x-after')).toBe('b, a');
});

test('a guard refuses before the body is read', async () => {
  const request = post('{broken', 'application/json');
  const handle = vi.fn();
  const use = () => {
    throw new HttpException(401, 'Sign in');
  };
  expect((await procedure({ use, body: z.object({}), handle })(request)).status).toBe(401);
  expect(request.bodyUsed).toBe(false);
  expect(handle).not.toHaveBeenCalled();
});

test("a middleware's own answer is held to the schemas", async () => {
  const responses = { 403: z.object({ why: z.string() }) };
  const use = () => reply(403, { why: 'no', secret: 1 });
  expect(await read(procedure({ use, responses, handle() {} })(get()))).toEqual({
    status: 403,
    body: { why: 'no' },
  });
});

test.each([
  ['neither called next', () => {}],
  ['returned a boolean', () => false],
  ['twice', (_, next) => next().then(next)],
])('a middleware fails where it %s', async (words, use) => {
  const onError = vi.fn();
  expect((await procedure({ use, onError, handle: () => 1 })(get())).status).toBe(500);
  expect(onError.mock.calls[0][0].message).toContain(words);
});

test('middleware can set a header on a response whose own are immutable', async () => {
  const handler = procedure({
    async use(_, next) {
      const response = await next();
      response.headers.set('x-id', '1');
      return response;
    },
    handle: () => Response.redirect('http://localhost/next', 303),
  });
  const { status, headers } = await handler(get());
  expect([status, headers.get('location'), headers.get('x-id')]).toEqual([
    303,
    'http://localhost/next',
    '1',
  ]);
});
