import * as forValibot from '@samewise/valibot';
import * as forZod from '@samewise/zod';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import * as z from 'zod';

const ZodTree = z.object({ kids: z.array(z.lazy(() => ZodTree)) });
const ValibotTree = v.object({ kids: v.array(v.lazy(() => ValibotTree)) });

const LIBRARIES = [
  {
    name: 'Zod',
    ...forZod,
    object: z.object,
    text: () => z.string(),
    described: z
      .email()
      .meta({ title: 'T', description: 'D', examples: ['a@b.co'], deprecated: true }),
    defaulted: (value) => z.number().default(value),
    piped: z.string().regex(/^\d+$/).transform(Number).pipe(z.number().max(100)),
    custom: z.string().min(1).refine(Boolean),
    local: z.iso.datetime({ local: true }),
    positive: z.number().gt(0).nullable(),
    tree: ZodTree,
  },
  {
    name: 'Valibot',
    ...forValibot,
    object: v.object,
    text: () => v.string(),
    described: v.pipe(
      v.string(),
      v.email(),
      v.title('T'),
      v.description('D'),
      v.examples(['a@b.co']),
      v.metadata({ deprecated: true }),
    ),
    defaulted: (value) => v.optional(v.number(), value),
    piped: v.pipe(v.string(), v.decimal(), v.transform(Number), v.number(), v.maxValue(100)),
    custom: v.pipe(v.string(), v.nonEmpty(), v.check(Boolean)),
    local: v.pipe(v.string(), v.isoDateTime()),
    positive: v.nullable(v.pipe(v.number(), v.gtValue(0))),
    tree: ValibotTree,
  },
];

describe.each(LIBRARIES)('$name', (library) => {
  const { object, text, explainJSONSchema, toJSONSchemaDefs } = library;
  function convert(schema, options) {
    const { $schema, ...node } = library.toJSONSchema(schema, options);
    return node;
  }

  test('a document keeps formats and metadata', () => {
    expect(convert(library.described)).toEqual({
      type: 'string',
      format: 'email',
      title: 'T',
      description: 'D',
      examples: ['a@b.co'],
      deprecated: true,
    });
  });

  test('a local time has a pattern and no format', () => {
    expect(convert(library.local)).toEqual({ type: 'string', pattern: expect.any(String) });
  });

  test('a default is optional in a request and required in a response', () => {
    const schema = object({ page: library.defaulted(1) });
    expect(convert(schema)).toEqual({
      type: 'object',
      properties: { page: { type: 'number', default: 1 } },
    });
    expect(convert(schema, { typeMode: 'output' }).required).toEqual(['page']);
  });

  test.each([Date.now, Math.random])('a default that changes is left out: %#', (value) => {
    expect(convert(library.defaulted(value))).toEqual({ type: 'number' });
  });

  test("a pipe's input is its start, and its output its end", () => {
    expect(convert(library.piped)).toEqual({ type: 'string', pattern: expect.any(String) });
    expect(convert(library.piped, { typeMode: 'output' })).toEqual({
      type: 'number',
      maximum: 100,
    });
    expect(explainJSONSchema(library.piped, { purpose: 'validate' }).losses).toEqual([]);
  });

  test('a function loosens its own node only, and errorMode says what that does', () => {
    const schema = object({ a: library.custom, b: text() });
    const { schema: node, losses } = explainJSONSchema(schema);
    expect(node.properties.a).toEqual({ type: 'string', minLength: 1 });
    expect(losses).toEqual([
      { path: ['a'], rule: expect.any(String), message: expect.any(String) },
    ]);
    expect(() => convert(schema, { errorMode: 'throw' })).toThrow('a: ');
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    convert(schema, { errorMode: 'warn' });
    expect(warn).toHaveBeenCalledOnce();
    warn.mockRestore();
  });

  test('OpenAPI 3.0 has its own words', () => {
    expect(convert(library.positive, { target: 'openapi-3.0' })).toEqual({
      type: 'number',
      nullable: true,
      minimum: 0,
      exclusiveMinimum: true,
    });
  });

  test('recursion is a reference', () => {
    expect(convert(library.tree).properties.kids.items).toEqual({ $ref: '#' });
    expect(toJSONSchemaDefs({ Tree: library.tree }).Tree.properties.kids.items).toEqual({
      $ref: '#/$defs/Tree',
    });
  });

  test('definitions are references, global ones too, and only where they are reached', () => {
    const [Local, Global] = [text(), text()];
    library.addGlobalDefs({ Global, Unused: text() });
    expect(library.getGlobalDefs().Global).toBe(Global);
    const { properties, definitions } = convert(object({ a: Local, b: Global }), {
      definitions: { Local },
      target: 'draft-07',
    });
    expect(properties).toEqual({
      a: { $ref: '#/definitions/Local' },
      b: { $ref: '#/definitions/Global' },
    });
    expect(Object.keys(definitions)).toEqual(['Local', 'Global']);
  });

  test('overrideRef gives OpenAPI components', () => {
    const User = object({ name: text() });
    const overrideRef = ({ referenceId }) => `#/components/schemas/${referenceId}`;
    const { Post } = toJSONSchemaDefs({ User, Post: object({ by: User }) }, { overrideRef });
    expect(Post.properties.by).toEqual({ $ref: '#/components/schemas/User' });
  });

  test('overrideSchema replaces a node and its losses', () => {
    const overrideSchema = ({ schema, jsonSchema, losses }) =>
      schema === library.custom && losses.length === 1 ? { ...jsonSchema, format: 'mine' } : null;
    const { schema, losses } = explainJSONSchema(object({ a: library.custom }), { overrideSchema });
    expect([schema.properties.a.format, losses]).toEqual(['mine', []]);
  });
});
