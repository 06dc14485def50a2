import { expect, test } from 'vitest';
import { checkConformance } from './index.js';

const EMPTY = { name: 'empty', catalogue: [], combinators: [] };

test.each([
  [{ runs: -1 }, 'runs is -1. Use a whole number, 0 or more.'],
  [{ seed: Number.NaN }, 'seed is NaN.'],
  [{ properties: ['exact'] }, 'There is no property "exact".'],
])('the options %o are refused', async (options, message) => {
  await expect(checkConformance(EMPTY, options)).rejects.toThrow(message);
});
