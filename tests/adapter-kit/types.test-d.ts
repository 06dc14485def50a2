import { expectTypeOf } from 'vitest';
import * as yup from 'yup';
import { toJSONSchema, withYup } from './yup/index.js';

withYup({
  body: yup.object({ name: yup.string().required(), age: yup.number() }),
  handle({ valid }) {
    expectTypeOf(valid.body.name).toEqualTypeOf<string>();
    expectTypeOf(valid.body.age).toEqualTypeOf<number | undefined>();
  },
});

toJSONSchema(yup.lazy(() => yup.string()));
// @ts-expect-error It is no schema of Yup's.
toJSONSchema({ type: 'string' });
