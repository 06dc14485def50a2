import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { LIBRARIES } from './libraries.js';
import { readSdkResults } from './sdks.js';
import { countedOf, measureSupport, SUPPORT_PAGE } from './support.js';
import { renderSupport } from './support-page.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

let measured = [];
beforeAll(async () => {
  measured = await measureSupport(ROOT, (name) => import(`../libraries/${name}/index.ts`));
}, 300_000);

describe.each(Object.values(LIBRARIES))('$title', ({ title }) => {
  const own = () => measured.find((library) => library.title === title);

  test('at least 95% of the counted rules are exact under our client', () => {
    const counted = countedOf(own().rows);
    const exact = counted.filter(({ client }) => client === 'exact');
    expect(exact.length / counted.length).toBeGreaterThanOrEqual(0.95);
  });

  test('every other rule lists its loss, and a standard validator refuses no good input', () => {
    const faulty = own().rows.filter(
      ({ client, standard }) =>
        !['exact', 'looser'].includes(client) || ['refuses', 'fails'].includes(standard),
    );
    expect(faulty).toEqual([]);
  });

  test('the suite finds that the stock converter refuses good input, and lets bad input by', () => {
    expect(own().rows.map(({ stock }) => stock)).toEqual(
      expect.arrayContaining(['refuses', 'silently-looser']),
    );
  });
});

test('a DTO loses only the checks that validator.js alone can make, and a date that is not revived', () => {
  const { rows } = measured.find(({ title }) => title === 'class-validator');
  const looser = rows.filter(
    ({ client, uncounted }) => client !== 'exact' && uncounted !== 'user code',
  );
  expect(looser.map(({ rule }) => rule).sort()).toEqual([
    'IsIdentityCard',
    'IsPhoneNumber',
    'IsTaxId',
    'IsTimeZone',
    'ValidateNested',
  ]);
});

test('the support page is what `npm run conformance -- --support` writes', () => {
  expect(readFileSync(`${ROOT}${SUPPORT_PAGE}`, 'utf8')).toBe(
    renderSupport(measured, readSdkResults(ROOT)),
  );
});
