// The private copy that bounds the cost of a request, on the schemas of each older Zod.
import { withZod } from '@samewise/zod';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { measure } from '../../cost/measure.js';
import { BODIES, zodFloods } from '../../cost/server-floods.js';
import { build, CASES, zod } from '../../cost/server-shapes.js';
import { chain, zodTrees } from '../../cost/server-trees.js';
import { FUZZ } from '../../support/fuzz.js';
import { postJSON, read } from '../../support/http.js';
import { copyOf } from './copies.js';

describe.each(['4.0.0', '4.0.11', '4.1.13', '4.3.6', '4.4.3', '4.5.0'])('Zod %s', (version) => {
  test('a handler has the verdict and the value of the library', async () => {
    const { z } = await copyOf(version);
    const statuses = new Set();
    const agrees = fc.asyncProperty(CASES, async ([shape, values]) => {
      const body = build(zod(z), shape);
      const handler = withZod({ body, handle: (req) => ({ value: req.valid.body }) });
      for (const value of values) {
        const { success, data } = body.safeParse(JSON.parse(JSON.stringify(value)));
        const { status, body: answer } = await read(handler(postJSON(value)));
        statuses.add(status);
        expect(status).toBe(success ? 200 : 400);
        if (success) expect(JSON.stringify(answer)).toBe(JSON.stringify({ value: data }));
      }
    });
    await fc.assert(agrees, { ...FUZZ, numRuns: Math.ceil(FUZZ.numRuns / 8), endOnFailure: true });
    expect(statuses).toEqual(new Set([200, 400]));
  });

  test('checking stops early in a long body that is invalid', async () => {
    const floods = zodFloods((await copyOf(version)).z);
    for (const name of ['list', 'a union', 'an intersection', 'async items', 'a deep path']) {
      const [kind, schema] = floods[name];
      const { result } = await measure(withZod, schema, JSON.parse(BODIES[kind](150_000)), 50_000);
      expect(result.issues.length, name).toBeGreaterThan(0);
    }
  });

  test('a tree is not checked again for each option', async () => {
    const trees = zodTrees((await copyOf(version)).z);
    for (const [name, tree] of Object.entries(trees)) {
      expect((await measure(withZod, tree, chain(30), 15_000)).faults, name).toBeUndefined();
      const { faults } = await measure(withZod, tree, chain(30, [1]), 15_000);
      expect(faults.length, name).toBeGreaterThan(0);
    }
  });

  test('a schema with no end is served', async () => {
    const { z } = await copyOf(version);
    const Tree = () =>
      z.object({
        at: z.date(),
        get left() {
          return Tree().optional();
        },
        get right() {
          return Tree().optional();
        },
      });
    const handler = withZod({ body: Tree(), handle() {} });
    const at = '2026-03-04';
    expect((await handler(postJSON({ at, left: { at } }))).status).toBe(204);
    expect((await handler(postJSON({ at, left: { at: 1 } }))).status).toBe(400);
  });
});
