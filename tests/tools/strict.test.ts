import { withArk } from '@samewise/arktype';
import { withDto } from '@samewise/dto';
import { deriveTools } from '@samewise/tools';
import { withValibot } from '@samewise/valibot';
import { withZod } from '@samewise/zod';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { type } from 'arktype';
import { IsInt, IsOptional, IsString } from 'class-validator';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { forEachChild } from '../../packages/schema/src/model/walk.js';

const KEYWORDS =
  `type description enum anyOf $ref $defs properties required additionalProperties items minItems maxItems
  pattern format multipleOf minimum maximum exclusiveMinimum exclusiveMaximum`.split(/\s+/);

function strictTool(body, wrap = withZod) {
  const echo = wrap({ body, handle: (req) => req.valid.body });
  return deriveTools({ modules: { m: { echo } }, strict: true }).tools[0];
}

function expectStrict(node) {
  expect(KEYWORDS).toEqual(expect.arrayContaining(Object.keys(node)));
  expect(node.type ?? node.anyOf ?? node.$ref).toBeDefined();
  if (node.$ref) expect(Object.keys(node)).toEqual(['$ref']);
  if (node.type === 'object') {
    expect(node).toMatchObject({
      additionalProperties: false,
      required: Object.keys(node.properties),
    });
  }
  forEachChild(node, expectStrict);
}

class Dto {
  @IsString() a!: string;
  @IsOptional() @IsInt() b?: number;
}

const Tree = z.object({
  name: z.string(),
  get child() {
    return Tree.describe('The next level').optional();
  },
});
const Shape = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('dot'), size: z.number().nullable() }),
  z.object({ kind: z.literal('box'), size: z.number().optional() }),
]);
const [FILLED, BARE] = [{ a: 'x', b: null }, { a: 'x' }];

test.each([
  ['Zod', z.object({ a: z.string(), b: z.int().optional() }), FILLED, BARE],
  ['Valibot', v.object({ a: v.string(), b: v.optional(v.number()) }), FILLED, BARE, withValibot],
  ['ArkType', type({ a: 'string', 'b?': 'number' }), FILLED, BARE, withArk],
  ['a DTO', Dto, FILLED, BARE, withDto],
  ['a default', z.object({ b: z.int().default(3) }), { b: null }, { b: 3 }],
  ['a nullable', z.object({ b: z.int().nullish() }), { b: null }, { b: null }],
  ['an optional enum', z.object({ b: z.enum(['x']).optional() }), { b: null }, {}],
  [
    'an intersection',
    z.object({ a: z.string() }).and(z.object({ b: z.int().optional() })),
    FILLED,
    BARE,
  ],
  [
    'recursion',
    Tree,
    { name: 'a', child: { name: 'b', child: null } },
    { name: 'a', child: { name: 'b' } },
  ],
  [
    'a list of unions',
    z.array(Shape),
    ['dot', 'box'].map((kind) => ({ kind, size: null })),
    [{ kind: 'dot', size: null }, { kind: 'box' }],
  ],
  ['a pair', z.tuple([z.number(), z.number()]), [1, 2], [1, 2]],
  ['string rules', z.tuple([z.url().min(3)]), ['https://a.example'], ['https://a.example']],
])('%s is strict, and its nulls are mapped back', async (_, schema, body, result, wrap) => {
  const { parameters, execute } = strictTool(schema, wrap);
  expectStrict(parameters);
  expect(new Ajv2020({ validateFormats: false }).validate(parameters, { body })).toBe(true);
  expect(await execute({ body })).toEqual(result);
});

test('a rule that strict mode lacks is told in the description, and still checked', async () => {
  const { parameters, execute } = strictTool(z.string().min(2).describe('A name'));
  expect(parameters.properties.body).toEqual({
    type: 'string',
    description: 'A name\nAlso: {"minLength":2}',
  });
  await expect(execute({ body: 'a' })).rejects.toMatchObject({ statusCode: 400 });
});

const nested = (depth) => (depth === 0 ? z.string() : z.object({ a: nested(depth - 1) }));

test.each([
  [z.record(z.string(), z.string()), 'keys of any name at body.rows.*.x'],
  [z.unknown(), 'any type at body.rows.*.x'],
  [z.tuple([z.string(), z.number()]), 'unlike items at body.rows.*.x'],
  [z.file(), 'a file at body.rows.*.x'],
  [
    z.enum(Array.from({ length: 1001 }, (_, index) => `v${index}`)),
    '1000 enum values at body.rows.*.x',
  ],
  [nested(8), '10 levels of objects at body.rows.*.x.a'],
])('what cannot be expressed is named with its path: %#', (x, message) => {
  expect(() => strictTool(z.object({ rows: z.array(z.object({ x })) }))).toThrow(message);
});

test('a long chain of objects is no recursion', () => {
  let body = z.object({ end: z.string() });
  for (let level = 0; level < 60; level++) body = z.object({ next: body });
  const modules = { a: { b: withZod({ body, handle() {} }) } };
  const [tool] = deriveTools({ modules, strict: 'gemini' }).tools;
  expect(JSON.stringify(tool.parameters)).toContain('"end"');
  expect(() => deriveTools({ modules, strict: 'openai' })).toThrow('levels of objects');
});
