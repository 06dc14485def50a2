import { keywords } from 'arktype';
import { constraintKinds, rootKinds } from 'arktype/schema';
import { expect, test } from 'vitest';
import { checkConformance, formatFault } from '../../src/index.js';
import { forShortRun } from '../short-run.js';
import { subject } from './index.js';

test('the catalogue has every keyword and subkeyword of ArkType', () => {
  const namesIn = (module, lead = '') =>
    Object.keys(module).flatMap((key) =>
      module[key][' arkKind'] === 'module' ? namesIn(module[key], `${lead}${key}.`) : lead + key,
    );
  const names = namesIn(keywords).map((name) => name.replace(/\.root$/, ''));
  const known = subject.catalogue.map(({ rule }) => rule);
  expect(names).toContain('string.date.iso.parse');
  expect(names.filter((name) => !known.includes(name))).toEqual([]);
});

test('the catalogue has every kind of node and of constraint', () => {
  const used = subject.catalogue.flatMap(({ schema }) =>
    schema.internal.references.map(({ kind }) => kind),
  );
  expect([...rootKinds, ...constraintKinds].filter((kind) => !used.includes(kind))).toEqual([]);
});

test('the adapter agrees with ArkType', { timeout: 300_000 }, async () => {
  const { faults } = await checkConformance(forShortRun(subject), { seed: 1, runs: 30 });
  expect(faults.map(formatFault)).toEqual([]);
});
