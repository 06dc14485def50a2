import { withArk } from '@samewise/arktype';
import { withDto } from '@samewise/dto';
import { deriveTools } from '@samewise/tools';
import { withValibot } from '@samewise/valibot';
import { withZod } from '@samewise/zod';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { type } from 'arktype';
import { Type } from 'class-transformer';
import { IsArray, IsInt, IsOptional, ValidateNested } from 'class-validator';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { someNode } from '../../packages/schema/src/model/walk.js';
import { PATHS } from './mcp-sdks.js';

class IdsDto {
  @IsArray() @IsInt({ each: true }) ids!: number[];
}
const Ids = z.object({ ids: z.array(z.int()) }).meta({ id: 'Ids' });
const LIBRARIES = [
  ['Zod', Ids, withZod],
  ['Valibot', v.object({ ids: v.array(v.number()) }), withValibot],
  ['ArkType', type({ ids: 'number[]' }), withArk],
  ['a DTO', IdsDto, withDto],
];

const echo = (body, wrap = withZod) =>
  wrap({ route: 'POST /echo', body, handle: (req) => req.valid.body });
const toolOf = (run, options = {}) => deriveTools({ modules: { m: { run } }, ...options }).tools[0];
const bodyOf = (schema) => toolOf(echo(schema)).parameters.properties.body;
const accepts = ({ parameters }, body) =>
  new Ajv2020({ strict: false }).validate(parameters, { body });

describe.each([false, true, 'anthropic', 'gemini'])('with strict: %s', (strict) => {
  test.each(LIBRARIES)('the body of %s is written in place', (_, schema, wrap) => {
    const { parameters } = toolOf(echo(schema, wrap), { strict });
    expect(parameters.properties.body.properties.ids.type).toBe('array');
    expect(JSON.stringify(parameters)).not.toMatch(/\$ref|\$defs/);
  });

  test('each use of a shared definition keeps its own description', () => {
    const schema = z.object({ a: Ids.describe('First'), b: Ids });
    const { a, b } = toolOf(echo(schema), { strict }).parameters.properties.body.properties;
    expect(b.required).toEqual(['ids']);
    expect(a).toEqual({ ...b, description: 'First' });
  });
});

class NestedDto {
  @ValidateNested() @Type(() => IdsDto) one!: IdsDto;
  @IsOptional() @ValidateNested({ each: true }) @Type(() => IdsDto) many?: IdsDto[];
  @IsArray() @ValidateNested({ each: true }) @Type(() => IdsDto) list!: IdsDto[];
}

test.each(PATHS)('a nested DTO is written in place $path', async ({ modulesOf }) => {
  const modules = await modulesOf({ m: { run: echo(NestedDto, withDto) } });
  const [tool] = deriveTools({ modules, strict: 'anthropic' }).tools;
  expect(JSON.stringify(tool.parameters)).not.toMatch(/\$ref|\$defs/);
  const ids = { ids: [1] };
  const body = { one: ids, many: [ids], list: [ids] };
  expect(await tool.execute({ body })).toEqual(body);
  const others = [{}, { one: [ids] }, { many: ids }, { list: [[ids]] }];
  expect(others.map((other) => accepts(tool, { ...body, ...other }))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test('only what recurs stays a definition', () => {
  const Tree = z
    .object({
      value: Ids,
      get next() {
        return Tree.optional();
      },
    })
    .meta({ id: 'Tree' });
  const tool = toolOf(echo(z.object({ tree: Tree }).meta({ id: 'Wrapper' })));
  expect(Object.keys(tool.parameters.$defs)).toEqual(['Tree']);
  const value = { ids: [1] };
  expect(accepts(tool, { tree: { value, next: { value } } })).toBe(true);
  expect(accepts(tool, { tree: { value, next: {} } })).toBe(false);
});

test.each([false, true])(
  'shared definitions do not double at each level (strict: %s)',
  (strict) => {
    let level = z.object({ leaf: z.string() }).meta({ id: `Leaf${strict}` });
    for (let depth = 0; depth < 10; depth++)
      level = z.object({ a: level, b: level }).meta({ id: `Level${depth}${strict}` });
    const { parameters } = toolOf(echo(level), { strict });
    expect(JSON.stringify(parameters).length).toBeLessThan(40_000);
    expect(() =>
      new Ajv2020({ strict: false, inlineRefs: false }).compile(parameters),
    ).not.toThrow();
  },
);

test('a definition stays one where its copies would pass a strict limit', () => {
  const Code = z.enum(Array.from({ length: 600 }, (_, n) => `c${n}`)).meta({ id: 'Code' });
  const { parameters } = toolOf(echo(z.object({ from: Code, to: Code })), { strict: true });
  expect(parameters.$defs.Code.enum).toHaveLength(600);
});

class BareDto {
  @IsArray() list!: unknown[];
}

test.each([
  ['a tuple', z.tuple([z.string(), z.int()]), withZod, ['a', 1], ['a', 1, 2]],
  ['an empty tuple', z.tuple([]), withZod, [], [1]],
  ['nested tuples', z.tuple([z.tuple([z.int()])]), withZod, [[1]], [[1], [1]]],
  ['a loose tuple', v.looseTuple([v.string()]), withValibot, ['a', 1], [1]],
  ["ArkType's list of anything", type('unknown[]'), withArk, [1], {}],
  ['a bare @IsArray', BareDto, withDto, { list: [1] }, { list: 1 }],
])('%s has items, and means what it did', (_, schema, wrap, valid, invalid) => {
  const tool = toolOf(echo(schema, wrap));
  const lacksItems = ({ type, items }) =>
    [type].flat().includes('array') && typeof items !== 'object';
  expect(someNode(tool.parameters, lacksItems)).toBe(false);
  expect([accepts(tool, valid), accepts(tool, invalid)]).toEqual([true, false]);
});

describe('without strict mode', () => {
  test.each([/^(?!admin)\w+$/, /(?<=a)b/, /^(a)\1$/, /^\p{L}+$/u])(
    '%s moves into the description',
    async (regex) => {
      const schema = z.string().regex(regex).describe('A name');
      expect(bodyOf(schema)).toEqual({
        type: 'string',
        description: `A name\nAlso: ${JSON.stringify({ pattern: regex.source })}`,
      });
      await expect(toolOf(echo(schema)).execute({ body: '-' })).rejects.toMatchObject({
        statusCode: 400,
      });
    },
  );

  test.each([/^\(?=a$/, /^[(?=]$/, /^\\1$/, /\ba{1,500}/])('%s stays', (regex) => {
    expect(bodyOf(z.string().regex(regex)).pattern).toBe(regex.source);
  });

  test('values with line breaks move into the description', () => {
    expect(bodyOf(z.enum(['a\nb', 'c']))).toEqual({
      type: 'string',
      description: 'Also: {"enum":["a\\nb","c"]}',
    });
    expect(bodyOf(z.literal('\r\n'))).toEqual({
      type: 'string',
      description: 'Also: {"const":"\\r\\n"}',
    });
  });

  const pattern = '^(?!x)';
  test.each([
    [{ type: 'string', not: { pattern } }, 'x'],
    [{ oneOf: [{ type: 'string', pattern }, { const: 'x' }] }, 'x'],
    [
      { type: 'object', patternProperties: { [pattern]: {} }, additionalProperties: false },
      { a: 1 },
    ],
  ])('moving a pattern refuses nothing more: %j', (json, value) => {
    const jsonSchema = { input: () => json, output: () => json };
    const validate = (value) => ({ value });
    const tool = toolOf(echo({ '~standard': { version: 1, vendor: 'own', validate, jsonSchema } }));
    expect(
      JSON.stringify(tool.parameters, (key, each) => (key === 'description' ? '' : each)),
    ).not.toContain(pattern);
    expect(accepts(tool, value)).toBe(true);
  });
});

describe.each(PATHS)('JSON text $path', ({ modulesOf }) => {
  describe.each([false, true])('with strict: %s', (strict) => {
    const executeOf = async (run) =>
      deriveTools({ modules: await modulesOf({ m: { run } }), strict }).tools[0].execute;
    const text = JSON.stringify;

    test.each(LIBRARIES)('is read for %s, at any depth', async (_, schema, wrap) => {
      const execute = await executeOf(echo(schema, wrap));
      const body = { ids: [1, 2] };
      const inner = { ids: ' [1, 2]' };
      for (const input of [{ body: inner }, { body: text(body) }, text({ body: text(inner) })])
        expect(await execute(input)).toEqual(body);
    });

    test('is read for params and query', async () => {
      const run = withZod({
        route: 'GET /{id}',
        query: z.object({ tags: z.array(z.string()), page: z.int().default(1) }),
        handle: (req, params) => ({ ...params, ...req.valid.query }),
      });
      const query = text({ tags: '["a","b"]', page: strict ? null : undefined });
      expect(await (await executeOf(run))({ params: '{"id":"7"}', query })).toEqual({
        id: '7',
        tags: ['a', 'b'],
        page: 1,
      });
    });

    test('stays text where the schema takes it', async () => {
      const tagged = z.discriminatedUnion('kind', [
        z.object({ kind: z.literal('ids'), value: Ids }),
        z.object({ kind: z.literal('text'), value: z.string() }),
      ]);
      const untagged = z.union([z.object({ value: Ids }), z.object({ value: z.string() })]);
      const schema = z.object({
        either: z.union([Ids, z.string()]),
        untagged,
        tagged: z.array(tagged),
      });
      const value = '{"ids":[]}';
      const body = (ids) => ({
        either: value,
        untagged: { value },
        tagged: [
          { kind: 'text', value },
          { kind: 'ids', value: ids },
        ],
      });
      expect(await (await executeOf(echo(schema)))({ body: body(value) })).toEqual(
        body({ ids: [] }),
      );
    });

    test.each(['{"ids":[1', '[1]', '{"ids":[],"n":9007199254740993}', '{"ids":[],"__proto__":{}}'])(
      '%s is refused',
      async (body) => {
        await expect((await executeOf(echo(Ids)))({ body })).rejects.toMatchObject({
          issues: [{ in: 'body', path: [] }],
        });
      },
    );
  });
});

test('JSON text is read in the values of a record', async () => {
  const { execute } = toolOf(echo(z.record(z.string(), Ids)));
  expect(await execute({ body: { a: '{"ids":[1]}' } })).toEqual({ a: { ids: [1] } });
});
