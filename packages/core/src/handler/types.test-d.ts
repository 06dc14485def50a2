import { expectTypeOf } from 'vitest';
import { z } from 'zod';
import {
  type BodyOf,
  type IterationOf,
  type Middleware,
  type OutputOf,
  type ParamsOf,
  procedure,
  type QueryOf,
  reply,
} from '../index.js';

const length = z.string().transform((text) => text.length);

// The handler sees output types, and callers give input types.
const update = procedure({
  params: z.object({ id: length }),
  query: z.object({ page: z.int().default(1) }),
  body: z.object({ name: length }),
  output: z.object({ size: length }),
  responses: { 404: z.object({ why: z.string() }) },
  handle(req, params) {
    expectTypeOf(req.valid.body).toEqualTypeOf<{ name: number }>();
    expectTypeOf(req.valid.query).toEqualTypeOf<{ page: number }>();
    expectTypeOf(params).toEqualTypeOf<{ id: number }>();
    return params.id > 0 ? { size: 'abc' } : reply(404, { why: 'gone' });
  },
});
expectTypeOf<BodyOf<typeof update>>().toEqualTypeOf<{ name: number }>();
expectTypeOf<QueryOf<typeof update>>().toEqualTypeOf<{ page: number }>();
expectTypeOf<ParamsOf<typeof update>>().toEqualTypeOf<{ id: number }>();
expectTypeOf<OutputOf<typeof update>>().toEqualTypeOf<{ size: number }>();
expectTypeOf(update.fn({ params: { id: '1' }, body: { name: 'a' } })).resolves.toEqualTypeOf<{
  size: number;
}>();
// @ts-expect-error the body is required
update.fn({ params: { id: '1' } });
// @ts-expect-error a caller gives the input type
update.fn({ params: { id: 1 }, body: { name: 'a' } });

// A result is held to the schema of its status.
const output = z.object({ n: z.number() });
const responses = { 404: z.string() };
// @ts-expect-error not the output
procedure({ output, handle: () => ({ n: '1' }) });
// @ts-expect-error not the body of a 404
procedure({ output, responses, handle: () => reply(404, 1) });
// @ts-expect-error not a declared status
procedure({ output, responses, handle: () => reply(409, 'taken') });
// @ts-expect-error one value or a stream, never both
procedure({ output, iteration: output, handle: () => ({ n: 1 }) });
procedure({ output, handle: () => new Response() });

// Without a schema, the result is what the handler returns.
const plain = procedure({ handle: async () => ({ at: new Date() }) });
expectTypeOf<OutputOf<typeof plain>>().toEqualTypeOf<{ at: Date }>();

const stream = procedure({
  iteration: length,
  async *handle() {
    yield 'a';
  },
});
expectTypeOf<IterationOf<typeof stream>>().toEqualTypeOf<number>();

// Each middleware adds to `meta`.
declare const signedIn: Middleware<{ user: string }>;
declare const traced: Middleware<{ trace: number }>;
procedure({
  use: [signedIn, traced],
  handle({ meta }) {
    expectTypeOf(meta.user).toEqualTypeOf<string>();
    expectTypeOf(meta.trace).toEqualTypeOf<number>();
  },
});

// A service may name its caller's types.
const create = procedure({
  body: z.object({ name: length }),
  handle: (req) => save(req.valid.body),
});
function save(body: BodyOf<typeof create>) {
  return { saved: body.name };
}
expectTypeOf<OutputOf<typeof create>>().toEqualTypeOf<{ saved: number }>();

// A response that is declared with options has the type of its body.
{
  const responses = {
    200: { description: 'Found', headers: z.object({ etag: z.string() }) },
    404: { body: z.object({ missing: z.string() }), description: 'Gone' },
    409: z.number(),
    429: { description: 'Slow down' },
  };
  const options = { output: z.string(), responses };
  const handler = procedure({ ...options, handle: () => reply(200, 'a', { headers: {} }) });
  expectTypeOf<(typeof handler)['~types']['responses']>().toEqualTypeOf<{
    404: { missing: string };
    409: number;
  }>();
  procedure({ ...options, handle: () => reply(404, { missing: 'a' }) });
  procedure({ ...options, handle: () => reply(429) });
  // @ts-expect-error: not the declared body
  procedure({ ...options, handle: () => reply(404, { missing: 1 }) });
  // @ts-expect-error: it declares no body
  procedure({ ...options, handle: () => reply(429, 'a') });
  // @ts-expect-error: not the output
  procedure({ ...options, handle: () => reply(200, 1) });
}
