import type { BodyOf, OutputOf } from '@samewise/core';
import { type } from 'arktype';
import { expectTypeOf } from 'vitest';
import { iso, toJSONSchema, toJSONSchemaDefs, withArk } from './index.js';

const Order = type({ count: 'string.integer.parse', note: 'string = ""', at: iso() });

const handler = withArk({
  body: Order,
  output: type({ total: 'string.numeric.parse' }),
  handle: (req) => ({ total: String(req.valid.body.count) }),
});

expectTypeOf<BodyOf<typeof handler>>().toEqualTypeOf<{ count: number; note: string; at: string }>();
expectTypeOf<OutputOf<typeof handler>>().toEqualTypeOf<{ total: number }>();

handler.fn({ body: { count: '1', at: '' } });
// @ts-expect-error A caller sends the input type.
handler.fn({ body: { count: 1, at: '' } });
// @ts-expect-error A definition is not yet a type.
withArk({ body: { a: 'string' }, handle() {} });

toJSONSchemaDefs({ Order, Name: type.string }, { definitions: { At: iso() } });
// @ts-expect-error There is no such target.
toJSONSchema(Order, { target: 'draft-04' });
