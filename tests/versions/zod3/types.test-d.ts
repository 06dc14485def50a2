import { addGlobalDefs, toJSONSchema, toJSONSchemaDefs, withZod } from '@samewise/zod';
import { expectTypeOf } from 'vitest';
import * as z4 from 'zod';
import { z } from 'zod/v3';

const Old = z.object({ n: z.number().default(1) });
const New = z4.object({ at: z4.date() });

withZod({
  query: Old,
  body: New,
  handle({ valid }) {
    expectTypeOf(valid.query).toEqualTypeOf<{ n: number }>();
    expectTypeOf(valid.body).toEqualTypeOf<{ at: Date }>();
  },
});

toJSONSchema(Old, { definitions: { Old, New } });
toJSONSchema(Old, { overrideSchema: ({ schema }) => (schema === Old ? {} : null) });
toJSONSchemaDefs({ Old, New });
addGlobalDefs({ Old, New });

// With Zod 4 alone, a hook is given its schemas.
toJSONSchema(New, { overrideSchema: ({ schema }) => ({ title: schema._zod.def.type }) });

// @ts-expect-error It is no schema.
toJSONSchema({ _def: {} });
