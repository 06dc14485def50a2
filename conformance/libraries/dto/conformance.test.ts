import * as validator from 'class-validator';
import { expect, test } from 'vitest';
import { checkConformance, formatFault } from '../../src/index.js';
import { forShortRun } from '../short-run.js';
import { subject } from './index.js';

/** The capitalised exports that are no property decorators. */
const NOT_RULES = [
  'MetadataStorage',
  'ValidationError',
  'ValidationTypes',
  'Validator',
  'ValidatorConstraint',
];

test('the catalogue has every decorator that class-validator exports', () => {
  const known = new Set([...NOT_RULES, ...subject.catalogue.map(({ rule }) => rule)]);
  const decorators = Object.keys(validator).filter((name) => /^[A-Z].*[a-z]/.test(name));
  expect(decorators.length).toBeGreaterThan(100);
  expect(decorators.filter((name) => !known.has(name))).toEqual([]);
});

test('the adapter agrees with class-validator', { timeout: 300_000 }, async () => {
  const { faults } = await checkConformance(forShortRun(subject), {
    seed: 1,
    runs: 20,
    values: 2,
  });
  expect(faults.map(formatFault)).toEqual([]);
});
