import { describe, expect, test } from 'vitest';
import { LIBRARIES } from './libraries.js';
import { nameOf, OURS, WRAPPED, whyUncounted } from './uncounted.js';

describe.each(Object.keys(LIBRARIES))('%s', async (name) => {
  const { catalogue } = (await import(`../libraries/${name}/index.ts`)).subject;
  const adapter = await import(`../../packages/${name}/src/index.ts`);
  const entriesOf = (wanted) => catalogue.filter(({ rule }) => rule === wanted);

  test('our own rows are those that the adapter exports', () => {
    const exported = catalogue.map(({ rule }) => nameOf(rule)).filter((rule) => rule in adapter);
    expect(new Set(exported)).toEqual(new Set(OURS[name]));
  });

  test('a wrapped type has no valid value but that of its wrapper', () => {
    for (const rule of WRAPPED[name] ?? []) {
      expect(entriesOf(rule), rule).not.toEqual([]);
      for (const { source, valid } of entriesOf(rule)) {
        expect(source).toMatch(/nullable|optional/);
        for (const value of valid) expect([null, {}], source).toContainEqual(value);
      }
    }
  });

  test('no other row passes on null alone, unless it is about null or absence', () => {
    const onlyNull = [...new Set(catalogue.map(({ rule }) => rule))].filter((rule) => {
      const entries = entriesOf(rule);
      const isNull = entries.every(({ valid }) => valid.every((value) => value === null));
      return isNull && whyUncounted(name, entries) === undefined;
    });
    expect(onlyNull.filter((rule) => !/null|optional/i.test(rule))).toEqual([]);
  });
});
