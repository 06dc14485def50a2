import { toJSONSchema, toJSONSchemaDefs, withArk } from '@samewise/arktype';
import { type } from 'arktype';
import { type as oldest } from 'arktype-2.1.0';
import { expectTypeOf } from 'vitest';

const Old = oldest({ n: 'number = 1' });
const New = type({ at: 'Date' });

withArk({
  query: Old,
  body: New,
  handle({ valid }) {
    expectTypeOf(valid.query).toEqualTypeOf<{ n: number }>();
    expectTypeOf(valid.body).toEqualTypeOf<{ at: Date }>();
  },
});

toJSONSchema(Old, { definitions: { Old, New } });
toJSONSchemaDefs({ Old, New });
// @ts-expect-error A definition is not yet a type.
toJSONSchema({ n: 'number' });
