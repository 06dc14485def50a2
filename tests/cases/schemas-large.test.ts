import { explainJSONSchema as explainArk, withArk } from '@samewise/arktype';
import { procedure } from '@samewise/core';
import { toOpenAPI } from '@samewise/openapi';
import { createApi } from '@samewise/server';
import { deriveTools } from '@samewise/tools';
import { explainJSONSchema, withZod } from '@samewise/zod';
import { scope } from 'arktype';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { precompile } from '../../packages/ajv-client/src/precompile.js';
import {
  BUILDERS,
  chain,
  clientIssues,
  DATE,
  doubling,
  filters,
  nest,
  range,
  serve,
} from './large-schemas.js';

const VALIDATE = { purpose: 'validate' };
const occurrences = (schema, key) => JSON.stringify(schema).split(`"${key}":`).length - 1;
const chainValue = (last) =>
  nest(last, { [`at${last}`]: DATE }, (next, index) => ({ [`at${index}`]: DATE, next }));

describe.each(BUILDERS)('%s', (_, lib) => {
  test.each([7, 100, 2000])('a chain of %i models is converted whole', async (length) => {
    const first = chain(lib, length);
    const { schema, losses } = lib.explainJSONSchema(first, VALIDATE);
    expect(losses).toEqual([]);
    expect(occurrences(schema, 'x-native')).toBe(length);

    const sent = chainValue(Math.min(length, 100) - 1);
    const { handler, got } = await serve(lib.wrap, first, sent);
    expect(got).toEqual(sent);
    expect((await first['~standard'].validate(sent)).issues).toBeUndefined();
    if (length <= 100) expect(await clientIssues(handler, sent)).toEqual([]);
  });

  test('2,000 models that hold each other with no getter are served', async () => {
    const link = (next) => lib.object({ at: lib.date(), next: lib.optional(next) });
    const sent = nest(120, { at: DATE }, (next) => ({ at: DATE, next }));
    expect((await serve(lib.wrap, nest(2000, lib.null(), link), sent)).got).toEqual(sent);
  });

  test('a chain of 4,000 models with the same keys is not taken for endless', () => {
    const first = chain(lib, 4000, () => 'at');
    const { schema, losses } = lib.explainJSONSchema(first, VALIDATE);
    expect(losses).toEqual([]);
    expect(occurrences(schema, 'x-native')).toBe(4000);
  });

  describe.each([
    [60, 59],
    [300, 10],
  ])('%i filters that each refer to %i others', (count, links) => {
    test('are converted once each, with no loss', () => {
      const runs = new Map();
      const { schema, losses } = lib.explainJSONSchema(filters(lib, count, links), {
        overrideSchema({ schema, jsonSchema }) {
          if (jsonSchema.properties) runs.set(schema, (runs.get(schema) ?? 0) + 1);
        },
      });
      expect(losses).toEqual([]);
      expect([...runs.values()]).toEqual(Array(count).fill(1));
      expect(occurrences(schema, 'NOT')).toBe(count);
    });

    test('list the loss of each once', () => {
      const { losses } = lib.explainJSONSchema(filters(lib, count, links, lib.refined), VALIDATE);
      const names = range(count).map((index) => `name${index}`);
      expect(losses.map(({ path }) => path.at(-1)).sort()).toEqual(names.sort());
    });
  });

  test('60 filters are served, by the wrapper and by procedure', async () => {
    const sent = nest(5, { at: DATE }, (to2) => ({ to2 }));
    expect((await serve(lib.wrap, filters(lib, 60, 5), sent)).got).toEqual(sent);
    const plain = { to1: { NOT: { name2: 'a' } } };
    expect((await serve(procedure, filters(lib, 60, 59), plain)).got).toEqual(plain);
  });

  test('a loss outside a recursion is listed at each path, and one inside at each way in', () => {
    const Tree = lib.object({ name: lib.refined(), kids: lib.array(lib.lazy(() => Tree)) });
    const Tag = lib.object({ text: lib.refined() });
    const schema = lib.object({ a: Tree, b: Tree, c: Tag, d: Tag });
    const { losses } = lib.explainJSONSchema(schema, { definitions: { Tag } });
    expect(losses.map(({ path }) => path.join('.'))).toEqual([
      'a.name',
      'b.name',
      'c.text',
      'd.text',
    ]);
  });

  test.each([16, 30])('%i levels that double stay small in every output', async (levels) => {
    const body = doubling(lib, levels);
    expect(lib.explainJSONSchema(body, VALIDATE).losses).toEqual([]);
    const sent = nest(levels, { x: DATE }, (b) => ({ b }));
    const { handler, got } = await serve(lib.wrap, body, sent);
    expect(got).toEqual(sent);
    expect(await clientIssues(handler, sent)).toEqual([]);

    const run = lib.wrap({ route: 'POST /run', body, output: body, handle: () => ({}) });
    const modules = { m: { run } };
    const validators = precompile(Object.values(run.jsonSchemas(VALIDATE)), 'runtime');
    expect(validators.length).toBeLessThan(levels * 6000);
    expect(JSON.stringify(toOpenAPI(createApi({ modules }))).length).toBeLessThan(levels * 1000);
    // A tool has definitions written in place, up to a size.
    expect(JSON.stringify(deriveTools({ modules }).tools).length).toBeLessThan(60_000);
  });
});

describe('Zod', () => {
  test("procedure has Zod's converter write what doubles once", async () => {
    const body = doubling({ ...z, date: z.number }, 30);
    const { handler, ok } = await serve(procedure, body, { a: {} });
    expect(ok).toBe(true);
    expect(occurrences(handler.jsonSchemas().body, 'b')).toBe(30);
  });

  test('an intersection keeps its sides, in a large schema and of a recursive one', async () => {
    const Tree = z.object({ at: z.date(), kids: z.array(z.lazy(() => Tree)) });
    const both = z.object({ name: z.string() }).and(Tree);
    for (const other of [z.null(), chain(z, 200)]) {
      const body = z.object({ both, other: other.optional() });
      expect(explainJSONSchema(body, VALIDATE).losses).toEqual([]);
      const sent = { both: { name: 'a', at: DATE, kids: [{ at: DATE, kids: [] }] } };
      expect((await serve(withZod, body, sent)).got).toEqual(sent);
    }
  });
});

describe('ArkType', () => {
  const modelsOf = (count, define) =>
    scope(Object.fromEntries(range(count).map((index) => [`M${index}`, define(index)]))).export();

  test.each([7, 100])('a chain of %i models is converted whole', async (length) => {
    const { M0 } = modelsOf(length, (index) => ({
      [`at${index}`]: 'Date',
      ...(index + 1 < length && { 'next?': `M${index + 1}` }),
    }));
    const { schema, losses } = explainArk(M0, VALIDATE);
    expect(losses).toEqual([]);
    expect(occurrences(schema, 'x-native')).toBe(length);
    expect((await serve(withArk, M0, chainValue(length - 1))).got).toEqual(chainValue(length - 1));
  });

  test('60 filters that refer to each other are converted once each', async () => {
    const { M0 } = modelsOf(60, (index) => ({
      [`name${index}?`]: 'string',
      'at?': 'Date',
      'NOT?': `M${index}`,
      ...Object.fromEntries(range(3).map((to) => [`to${to}?`, `M${(index + to + 1) % 60}`])),
    }));
    const { schema, losses } = explainArk(M0, VALIDATE);
    expect(losses).toEqual([]);
    expect(occurrences(schema, 'NOT')).toBe(60);
    const sent = nest(5, { at: DATE }, (to2) => ({ to2 }));
    expect((await serve(withArk, M0, sent)).got).toEqual(sent);
  });

  test('16 levels that double stay small', async () => {
    const { M0 } = modelsOf(17, (index) =>
      index < 16 ? { 'a?': `M${index + 1}`, 'b?': `M${index + 1}` } : { x: 'Date' },
    );
    const sent = nest(16, { x: DATE }, (b) => ({ b }));
    const { handler, got } = await serve(withArk, M0, sent);
    expect(got).toEqual(sent);
    expect(JSON.stringify(handler.jsonSchemas()).length).toBeLessThan(5000);
  });
});
