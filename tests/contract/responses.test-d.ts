import { createClient } from '@samewise/client';
import { reply } from '@samewise/core';
import { createApi } from '@samewise/server';
import { withZod } from '@samewise/zod';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

const Item = z.object({ id: z.number() });

const csv = withZod({
  output: z.string(),
  responses: {
    200: { contentType: 'text/csv' },
    404: { body: z.string(), contentType: 'text/plain' },
    409: { body: Item, contentType: 'application/vnd.shop+json' },
    410: { body: Item, contentType: 'application/problem+json' },
  },
  handle: () => 'a,b',
});
const maybe = withZod({
  output: Item,
  responses: { 200: { description: 'Found' }, 204: { description: 'None' } },
  handle: () => reply(204),
});
const api = createApi({ modules: { a: { csv, maybe } } });
const { a } = createClient<typeof api>(api.manifest());

// A client gets what is not JSON as it arrives, and a caller in process gets the value.
expectTypeOf(await a.csv()).toEqualTypeOf<Response>();
expectTypeOf(await csv.fn()).toEqualTypeOf<string>();

// A declared response with no body is among the results.
expectTypeOf(await a.maybe()).toEqualTypeOf<{ id: number } | undefined>();
expectTypeOf(await maybe.fn()).toEqualTypeOf<{ id: number } | undefined>();

// `isError` takes only the statuses that it can recognise.
a.csv.isError(null, 409);
// @ts-expect-error: it could be a proxy's page
a.csv.isError(null, 404);
// @ts-expect-error: it could be a thrown problem
a.csv.isError(null, 410);
