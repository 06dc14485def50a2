// The server reads text more kindly than its schema says, and no client may be stricter.
import { withDto } from '@samewise/dto';
import { withZod } from '@samewise/zod';
import { Type } from 'class-transformer';
import { Min } from 'class-validator';
import 'reflect-metadata';
import { expect, test } from 'vitest';
import { z } from 'zod';

class Counts {
  @Type(() => Number)
  @Min(1, { each: true })
  counts: number[];
}

const Chain = z.object({
  done: z.boolean(),
  get next() {
    return Chain.nullable();
  },
});

const Boxes = z.object({
  agreed: z.boolean(),
  alerts: z.object({ byMail: z.boolean(), topics: z.array(z.int()) }),
});

const at = (route, options) => withZod({ route, ...options, handle() {} });
const form = (body) => ({ contentType: 'application/x-www-form-urlencoded', body });
const file = (type) => ({ $file: { name: 'a', type, bytes: [97] } });

export const textHandlers = {
  either: at('GET /either', { query: z.object({ id: z.union([z.email(), z.int()]).optional() }) }),
  keys: at('GET /keys', { query: z.record(z.string().max(1), z.int()) }),
  casts: withDto({ route: 'POST /casts', ...form(Counts), handle() {} }),
  chain: at('POST /chain', form(Chain)),
  boxes: at('POST /boxes', form(Boxes)),
  segments: at('GET /segments/{ids*}', { params: z.object({ ids: z.array(z.int()) }) }),
  joined: at('GET /joined/{path*}', { params: z.object({ path: z.string().max(3) }) }),
  list: at('GET /list', { headers: z.object({ 'X-Ids': z.array(z.int()), accept: z.string() }) }),
  typed: at('POST /typed', {
    isForm: true,
    body: z.object({ file: z.file().mime('application/octet-stream') }),
  }),
};

/** The bad values that a language sends, and the server refuses. */
const LEFT_TO_SERVER = {
  python: ['casts', 'chain'],
  rust: ['casts', 'chain', 'segments', 'joined'],
};

export function text({ call, language }) {
  test.each([
    ['either', { query: { id: '' } }, { query: { id: 'ann' } }],
    ['either', { query: { id: '7' } }, { query: { id: '7.5' } }],
    ['keys', { query: { long: '' } }, { query: { long: 1 } }],
    ['casts', { body: { counts: [1, ''] } }, { body: { counts: [1, 0] } }],
    ['chain', { body: { next: null } }, { body: { done: true } }],
    ['boxes', { body: {} }, { body: { agreed: 'perhaps' } }],
    ['boxes', { body: { agreed: [false, true] } }, { body: { alerts: { topics: [1, 'x'] } } }],
    ['segments', { params: { ids: '1/2' } }, { params: { ids: '1/x' } }],
    ['joined', { params: { path: ['a', 'b'] } }, { params: { path: ['a', 'bc'] } }],
    [
      'list',
      { call: { headers: { 'x-ids': '1, 2' } } },
      { call: { headers: { 'x-ids': '1, x' } } },
    ],
    ['typed', { body: { file: file('') } }, { body: { file: file('text/csv') } }],
  ])('text.%s sends %j, which the server takes, and not %j', async (name, good, bad) => {
    expect(await call(`text.${name}`, good)).not.toHaveProperty('error');
    const status = LEFT_TO_SERVER[language]?.includes(name) ? 400 : 0;
    expect((await call(`text.${name}`, bad)).error.status).toBe(status);
    const unchecked = await call(`text.${name}`, { ...bad, client: { validate: false } });
    expect(unchecked.error.status).toBe(400);
  });
}
