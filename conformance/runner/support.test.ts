import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { LIBRARIES } from './libraries.js';
import { measureSupport, SUPPORT_PAGE } from './support.js';
import { renderSupport } from './support-page.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

let measured = [];
beforeAll(async () => {
  measured = await measureSupport(ROOT, (name) => import(`../libraries/${name}/index.ts`));
}, 300_000);

describe.each(Object.values(LIBRARIES))('$title', ({ title }) => {
  const own = () => measured.find((library) => library.title === title);

  test('at least 95% of the rules that hold no user code are exact', () => {
    const { exact, total } = own().ours.rules;
    expect(exact / total).toBeGreaterThanOrEqual(0.95);
  });

  test('the suite finds that the stock converter refuses good input, and lets bad input by', () => {
    const broken = own().stock.faults.map(({ property }) => property);
    expect(broken).toEqual(expect.arrayContaining(['no-refusal', 'loss-listed']));
  });
});

test('only checks that validator.js alone can make are lost on a DTO', () => {
  const { entries } = measured.find(({ title }) => title === 'class-validator').ours;
  const looser = entries.filter(({ outcome, hasUserCode }) => outcome !== 'exact' && !hasUserCode);
  expect(looser.map(({ rule }) => rule).sort()).toEqual([
    'IsIdentityCard',
    'IsPhoneNumber',
    'IsTaxId',
    'IsTimeZone',
  ]);
});

test('the support page is what `npm run conformance -- --support` writes', () => {
  expect(readFileSync(`${ROOT}${SUPPORT_PAGE}`, 'utf8')).toBe(renderSupport(measured));
});
