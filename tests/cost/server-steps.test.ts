import { describe, expect, test } from 'vitest';
import { measure } from './measure.js';
import { BODIES, LIBRARIES } from './server-floods.js';
import { chain, TREES } from './server-trees.js';

describe.each(Object.entries(TREES))('%s', (library, { wrap, trees }) => {
  // ArkType visits a thousand nodes before it starts to remember them.
  const allowed = (depth) => depth * 500 + (library === 'arktype' ? 15_000 : 0);
  const cases = Object.keys(trees).flatMap((name) =>
    (name === 'tagged' ? [7, 30] : [30]).map((depth) => [name, depth]),
  );

  test.each(cases)(
    'a valid tree, %s and %i deep, is not checked again for each option',
    async (name, depth) => {
      for (const slot of ['body', 'output']) {
        const { faults } = await measure(wrap, trees[name], chain(depth), allowed(depth), slot);
        expect(faults).toBeUndefined();
      }
    },
  );

  test.each(cases)('nor is an invalid one, %s and %i deep', async (name, depth) => {
    const { faults } = await measure(wrap, trees[name], chain(depth, [1]), allowed(depth));
    expect(faults.length).toBeGreaterThan(0);
    expect(faults[0].message.length).toBeLessThan(5000);
  });
});

test.each(['zod', 'zod/mini', 'valibot', 'arktype'])(
  '%s stops early in a long list that is invalid, also as an output',
  async (library) => {
    const { wrap, floods } = LIBRARIES[library]();
    const rows = JSON.parse(BODIES.list(150_000));
    for (const slot of ['body', 'output']) {
      const { result } = await measure(wrap, floods.list[1], rows, 20_000, slot);
      expect(result.isPartial).toBe(true);
      expect(result.issues.length).toBeGreaterThan(100);
    }
  },
);
