import { expect, test } from 'vitest';
import { operations } from './index.js';

test.each(['url', 'trimmedUrl'])('%s takes a Latin-1 host however often it is asked', (name) => {
  const check = operations.createCheck({ name });
  let refusals = 0;
  for (let count = 0; count < 50_000; count++) if (check('https://münchen.de/straße')) refusals++;
  expect(refusals).toBe(0);
});
