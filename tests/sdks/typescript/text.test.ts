import { withDto } from '@samewise/dto';
import { toNodeHandler } from '@samewise/node';
import { createApi } from '@samewise/server';
import { Type } from 'class-transformer';
import { Min } from 'class-validator';
import 'reflect-metadata';
import { afterAll, expect, test } from 'vitest';
import { z } from 'zod';
import { listen } from '../listen.js';
import { handler } from './contracts.js';
import { requireIn } from './project.js';

class Counts {
  @Type(() => Number)
  @Min(1, { each: true })
  counts: number[];
}

const form = (body) => ({ contentType: 'application/x-www-form-urlencoded', body });
const Chain = z.object({
  done: z.boolean(),
  get next() {
    return Chain.nullable();
  },
});

const text = {
  keys: handler('GET /keys', { query: z.record(z.string().max(1), z.int()) }),
  casts: withDto({ route: 'POST /casts', ...form(Counts), handle() {} }),
  chain: handler('POST /chain', form(Chain)),
  boxes: handler('POST /boxes', form(z.object({ agreed: z.boolean(), tags: z.array(z.int()) }))),
  segments: handler('GET /segments/{ids*}', { params: z.object({ ids: z.array(z.int()) }) }),
  joined: handler('GET /joined/{path*}', { params: z.object({ path: z.string().max(3) }) }),
  list: handler('GET /list', {
    headers: z.object({ 'X-Ids': z.array(z.int()), accept: z.string() }),
  }),
  typed: handler('POST /typed', {
    isForm: true,
    body: z.object({ file: z.file().mime('application/octet-stream') }),
  }),
};
const api = createApi({ modules: { text } });
const server = await listen(toNodeHandler(api));
afterAll(() => server.close());
const client = requireIn('text', api)('shop/text').createClient({ baseUrl: server.url });

test.each([
  ['keys', { query: { long: '' } }, { query: { long: 1 } }],
  ['casts', { body: { counts: [1, ''] } }, { body: { counts: [1, 0] } }],
  ['chain', { body: { next: null } }, { body: { done: true } }],
  ['boxes', { body: {} }, { body: { agreed: 'perhaps' } }],
  ['boxes', { body: { agreed: [false, true] } }, { body: { tags: [1, 'x'] } }],
  ['segments', { params: { ids: '1/2' } }, { params: { ids: '1/x' } }],
  ['joined', { params: { path: ['a', 'b'] } }, { params: { path: ['a', 'bc'] } }],
  ['list', { headers: { 'x-ids': '1, 2' } }, { headers: { 'x-ids': '1, x' } }],
  [
    'typed',
    { body: { file: new Blob(['a']) } },
    { body: { file: new Blob(['a'], { type: 'text/csv' }) } },
  ],
])('%s sends %j, which the server takes, and stops %j', async (name, good, bad) => {
  await expect(client[name](good)).resolves.toBeUndefined();
  await expect(client[name](bad)).rejects.toMatchObject({ statusCode: 0 });
  const unchecked = client[name]({ ...bad, disableClientValidation: true });
  await expect(unchecked).rejects.toMatchObject({ statusCode: 400 });
});
