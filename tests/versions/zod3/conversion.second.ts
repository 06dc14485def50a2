import {
  addGlobalDefs,
  explainJSONSchema,
  getGlobalDefs,
  toJSONSchema,
  toJSONSchemaDefs,
} from '@samewise/zod';
import { expect, test, vi } from 'vitest';
import * as z4 from 'zod';
import { z } from 'zod/v3';

const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});

test('there is one warning, at the first schema of Zod 3', async () => {
  vi.resetModules();
  warn.mockClear();
  const fresh = await import('@samewise/zod');
  fresh.toJSONSchema(z4.string());
  expect(warn).not.toHaveBeenCalled();
  await fresh.withZod({ output: z.string(), handle: () => 'a' }).fn();
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/Zod 3.*loss.*zod\/v4/)]]);
  fresh.toJSONSchema(z.number());
  expect(warn).toHaveBeenCalledOnce();
});

test('both versions share definitions and options', () => {
  const [Old, New] = [z.object({ a: z.null() }).describe('Old'), z4.object({ b: z4.null() })];
  const Holder = z.object({ old: Old.optional() });
  addGlobalDefs({ Old });
  expect(getGlobalDefs().Old).toBe(Old);
  const overrideSchema = ({ schema }) => (schema === New ? { type: 'null' as const } : null);
  expect(toJSONSchemaDefs({ Holder, New }, { overrideSchema })).toEqual({
    Holder: { type: 'object', properties: { old: { $ref: '#/$defs/Old' } } },
    Old: {
      type: 'object',
      properties: { a: { type: 'null' } },
      required: ['a'],
      description: 'Old',
    },
    New: { type: 'null' },
  });
});

test('a default is optional in the input, and required in the output', () => {
  const schema = z.object({ a: z.number().default(1), b: z.string().trim().default(' b') });
  expect(toJSONSchema(schema)).not.toHaveProperty('required');
  expect(toJSONSchema(schema, { typeMode: 'output' }).required).toEqual(['a', 'b']);
});

test.each(['document', 'validate'] as const)('the usual rules lose nothing: %s', (purpose) => {
  const schema = z.object({
    id: z.string().uuid(),
    mail: z.string().email().optional(),
    at: z.string().datetime({ offset: true }),
    page: z.number().int().positive().default(1),
    tags: z
      .array(z.enum(['a', 'b']))
      .max(2)
      .default([]),
    size: z.string().transform((text) => text.length),
  });
  expect(explainJSONSchema(schema, { purpose }).losses).toEqual([]);
});

test('an unknown type, rule or effect is a loss at its own path', () => {
  class Colour extends z.ZodType {
    _parse = ({ data }) => z.OK(data);
  }
  const schema = z.object({
    type: new Colour({}),
    rule: z.string()._addCheck({ kind: 'constructor' } as never),
    effect: z.effect(z.string(), { type: 'later' } as never),
    getter: z.lazy(() => z[''].string()),
    known: z.number(),
  });
  const { schema: json, losses } = explainJSONSchema(schema, { purpose: 'validate' });
  expect(losses.map(({ path }) => path.join())).toEqual(['type', 'rule', 'effect', 'getter']);
  expect(json.properties).toMatchObject({ rule: { type: 'string' }, known: { type: 'number' } });
});

test('a schema that a function builds without end is folded', () => {
  const Tree = () => z.object({ at: z.date(), children: z.array(z.lazy(Tree.bind(null))) });
  const { schema, losses } = explainJSONSchema(Tree());
  expect(schema.required).toEqual(['at', 'children']);
  expect(losses.map(({ rule }) => rule)).toEqual(['recursion']);
});
