import { type BodyOf, type OutputOf, procedure } from '@samewise/core';
import {
  IntersectionType,
  OmitType,
  PartialType,
  PickType,
  toStandardSchema,
  withDto,
} from '@samewise/dto';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

declare class User {
  id: number;
  name: string;
  greet(): string;
}
declare class Page {
  page?: number;
}

const handler = withDto({
  body: [User],
  query: Page,
  params: z.object({ id: z.string() }),
  output: User,
  validatorOptions: { groups: ['create'] },
  handle(req, params) {
    expectTypeOf(req.valid.body).toEqualTypeOf<User[]>();
    expectTypeOf(req.valid.query).toEqualTypeOf<Page>();
    expectTypeOf(params).toEqualTypeOf<{ id: string }>();
    return { id: 1, name: 'a' };
  },
});
expectTypeOf<BodyOf<typeof handler>>().toEqualTypeOf<User[]>();
expectTypeOf<OutputOf<typeof handler>>().toEqualTypeOf<User>();
handler.fn({ body: [{ id: 1, name: 'a' }], params: { id: 'a' } });
// @ts-expect-error: the name is missing.
handler.fn({ body: [{ id: 1 }], params: { id: 'a' } });
// @ts-expect-error: the result lacks a name.
withDto({ output: User, handle: () => ({ id: 1 }) });
// @ts-expect-error: an object is no class.
withDto({ body: { id: 1 }, handle() {} });
// @ts-expect-error: groups are a list.
withDto({ validatorOptions: { groups: 'a' }, handle() {} });

const schema = toStandardSchema(User);
expectTypeOf<StandardSchemaV1.InferInput<typeof schema>>().toEqualTypeOf<{
  id: number;
  name: string;
}>();
expectTypeOf<StandardSchemaV1.InferOutput<typeof schema>>().toEqualTypeOf<User>();
procedure({
  body: toStandardSchema([User]),
  handle: (req) => expectTypeOf(req.valid.body).toEqualTypeOf<User[]>(),
});

class Named extends PickType(User, ['name']) {}
class Patch extends IntersectionType(PartialType(OmitType(User, ['id', 'greet'])), Page) {}
expectTypeOf<keyof Named>().toEqualTypeOf<'name'>();
expectTypeOf<keyof Patch>().toEqualTypeOf<'name' | 'page'>();
expectTypeOf<Patch['name']>().toEqualTypeOf<string | undefined>();
// @ts-expect-error: there is no such property.
PickType(User, ['email']);
