import { toSdk } from '@samewise/sdk';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { contractOf, handler } from './contracts.js';
import { requireIn } from './project.js';
import { target } from './target.js';

test('typescript compiles for odd contracts, and their text stays text', async () => {
  const text = '*/ throw 1; /*\n@ts-expect-error\u2028\u202e\0\ud800`\\';
  const List = z.lazy(() => z.array(z.union([List, z.record(z.string(), List)])));
  const body = z.object({
    toString: z.string().optional().describe('@ts-expect-error'),
    [text]: z.literal(text).describe(text),
    list: List,
    empty: z.strictObject({}),
    named: z.object({ at: z.date(), file: z.file().optional() }).meta({ id: 'Date' }),
  });
  const odd = contractOf({
    shop: {
      send: handler('POST /send', { body, operation: { summary: text } }),
      never: handler('POST /never', { body: z.object({ no: z.never() }) }),
      either: handler('GET /either', { iteration: z.int(), responses: { 202: z.int() } }),
      inner: { name: handler('GET /inner') },
      twin: handler('GET /twin'),
    },
  });
  // Only a stored contract can name a method as it does a module.
  odd.operations.find(({ name }) => name === 'twin').name = 'inner';
  await target.compile([odd, contractOf({})], 'odd');

  const { shop } = requireIn('twins', odd)('shop').createClient();
  expect([shop.inner.url(), shop.inner.name.url()]).toEqual(['/twin', '/inner']);
  const { files } = toSdk(odd, { lang: 'typescript', name: 'shop', sourceOnly: true });
  expect(Object.values(files).join()).not.toMatch(/[\u2028\u202e\0]|\p{Cs}/u);
});
