import { procedure } from '@samewise/core';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { describe, expect, test } from 'vitest';
import { ENDLESS } from './endless-schemas.js';
import { BUILDERS, clientIssues, DATE, serve } from './large-schemas.js';

/** A library that counts the containers that it is asked to build. */
function counting(library) {
  const counted = { ...library, built: 0 };
  for (const name of ['object', 'tuple', 'union']) {
    counted[name] = (...args) => {
      counted.built++;
      return library[name](...args);
    };
  }
  return counted;
}

describe.each(BUILDERS)('%s', (name, library) => {
  describe.each(Object.entries(ENDLESS))('a schema built on demand, with %s', (kind, endless) => {
    const { build, value } = endless;

    test('is served after bounded work, with its deep dates, and no client refuses it', async () => {
      const lib = counting(library);
      const sent = value(30, DATE);
      const { handler, got } = await serve(lib.wrap, build(lib), sent);
      expect(got).toEqual(sent);
      expect(lib.built).toBeLessThan(8000);
      expect(await clientIssues(handler, sent)).toEqual([]);
      expect(await clientIssues(handler, value(0, 'no date'))).not.toEqual([]);
      expect(JSON.stringify(handler.jsonSchemas({ purpose: 'validate' })).length).toBeLessThan(
        /changes|forty/.test(kind) ? 50_000 : 2500,
      );
    });

    test('lists what it left out, and leaves the library able to parse', async () => {
      const schema = build(library);
      const { losses } = library.explainJSONSchema(schema, { typeMode: 'output' });
      expect(losses.length).toBeGreaterThan(0);
      expect(losses.length).toBeLessThan(200);
      expect(losses.filter(({ undescribed }) => !undescribed)).toEqual([]);
      expect((await schema['~standard'].validate(value(3, DATE))).issues).toBeUndefined();
    });

    test('is served by procedure', async () => {
      const lib = counting({ ...library, date: library.string });
      const sent = JSON.parse(JSON.stringify(value(5, DATE)));
      expect((await serve(procedure, build(lib), sent)).got).toEqual(sent);
      expect(lib.built).toBeLessThan(8000);
    });
  });

  test('a rule that begins far down is left to the server', async () => {
    const Tree = (level) =>
      library.object({
        x: level < 3000 ? library.date() : library.null(),
        next: library.optional(library.lazy(() => Tree(level + 1))),
      });
    const { schema } = library.explainJSONSchema(Tree(0), { purpose: 'validate' });
    expect(schema.properties.next).toEqual({ 'x-reads': { $ref: '#' } });
    expect(library.toJSONSchema(Tree(0)).properties.next).toEqual({ $ref: '#' });
  });

  test('a date that lies only at the end of thirty levels that double is revived', async () => {
    const child = (left) => library.optional(library.lazy(() => Tree(left - 1)));
    const Tree = (left) =>
      left === 0 ? library.date() : library.object({ a: child(left), b: child(left) });
    let sent: unknown = DATE;
    for (let level = 0; level < 30; level++) sent = level % 2 ? { a: sent } : { b: sent };
    expect((await serve(library.wrap, Tree(30), sent)).got).toEqual(sent);
  });

  test('a getter that throws is a loss, and the rest is served', async () => {
    const broken = library.lazy(() => {
      throw new Error('No such model.');
    });
    const schema = library.object({ at: library.date(), list: library.array(broken) });
    expect(library.explainJSONSchema(schema).losses).toEqual([
      {
        path: ['list', '*'],
        rule: 'lazy',
        message: 'It was not converted. No such model.',
        undescribed: true,
      },
    ]);
    const sent = { at: DATE, list: [] };
    expect((await serve(library.wrap, schema, sent)).got).toEqual(sent);
  });

  if (name !== 'Valibot')
    test('an intersection at each level is split too', async () => {
      const { build, value } = ENDLESS['two lazies'];
      const lib = counting(library);
      const object = ({ x, ...sides }) => lib.intersection(lib.object({ x }), lib.object(sides));
      const { got } = await serve(lib.wrap, build({ ...lib, object }), value(30, DATE));
      expect(got).toEqual(value(30, DATE));
      expect(lib.built).toBeLessThan(8000);
    });

  if (name === 'Valibot')
    test('a strict object is split as any other', async () => {
      const { build, value } = ENDLESS['two getters'];
      const schema = build({ ...library, object: library.strictObject });
      expect((await serve(library.wrap, schema, value(30, DATE))).got).toEqual(value(30, DATE));
    });

  if (name === 'Valibot')
    test("Valibot's own converter is stopped", async () => {
      const { build, value } = ENDLESS['an end after forty levels that double'];
      const schema = toStandardJsonSchema(build({ ...library, date: library.string }));
      expect((await serve(procedure, schema, value(5, 'text'))).ok).toBe(true);
    });
});
