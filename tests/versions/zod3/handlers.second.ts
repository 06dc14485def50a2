import { createAjvValidator } from '@samewise/ajv-client';
import { procedure } from '@samewise/core';
import { withValibot } from '@samewise/valibot';
import { withZod } from '@samewise/zod';
import { describe, expect, test, vi } from 'vitest';
import * as z4 from 'zod';
import { z } from 'zod/v3';
import { z as copy } from 'zod-3.25.76';
import { z as oldCopy } from 'zod3-3.23.8';
import { get, postJSON, read } from '../../support/http.js';
import { testHandlers } from './handlers.js';

vi.spyOn(console, 'warn').mockImplementation(() => {});

describe.each([
  ['zod/v3', z],
  ['a copy of 3.25', copy],
  ['a copy of 3.23, which has no Standard Schema', oldCopy],
])('%s', (_, library) => testHandlers(library as typeof z));

test('one handler takes schemas of both versions', async () => {
  const handler = withZod({
    query: z.object({ n: z.number() }),
    body: z4.object({ id: z4.bigint() }),
    output: copy.object({ sum: copy.bigint() }),
    handle: ({ valid }) => ({ sum: BigInt(valid.query.n) + valid.body.id }),
  });
  const request = new Request('http://localhost/?n=2', postJSON({ id: '3' }));
  expect((await read(handler(request))).body).toEqual({ sum: '5' });
});

test('more issues than a union can gather are still a 400', async () => {
  const handler = withZod({ body: z.array(z.string().min(1, 'No')).or(z.null()), handle() {} });
  expect((await handler(postJSON(Array(200_000).fill('')))).status).toBe(400);
});

test('the client leaves a message that is not constant to the server', async () => {
  const errorMap = vi.fn((_, { data }) => ({ message: `Not ${data}` }));
  const handler = withZod({ body: z.object({ a: z.string({ errorMap }) }), handle() {} });
  const schemas = handler.jsonSchemas({ purpose: 'validate' });
  await expect(async () => createAjvValidator()({ body: { a: 1 } }, schemas)).rejects.toMatchObject(
    {
      issues: [{ message: 'Must be text' }],
    },
  );
  expect(errorMap).not.toHaveBeenCalled();
});

describe.each([
  ['procedure', procedure],
  ['withValibot', withValibot],
])('%s', (_, wrap) => {
  test('gives a query to Zod 3 as text, and lists the schema as a loss', async () => {
    const query = z.object({ n: z.string(), tags: z.array(z.string()) });
    const handler = wrap({ query, handle: (req) => req.valid.query });
    expect((await read(handler(get('n=2&tags=a&tags=b')))).body).toEqual({
      n: '2',
      tags: ['a', 'b'],
    });
    expect(() => handler.jsonSchemas({ errorMode: 'throw' })).toThrow(/query: zod: /);
  });

  test('refuses a schema of 3.23 when the handler is defined', () => {
    const define = () => wrap({ query: oldCopy.object({}) as never, handle() {} });
    expect(define).toThrow(/"query" is .*, which is no schema/);
  });
});
