import * as validator from 'class-validator';
import { expect, test } from 'vitest';
import { checkConformance, formatFault } from '../../src/index.js';
import { forShortRun } from '../short-run.js';
import { subject } from './index.js';
import { define } from './model.js';
import { worded } from './worded.js';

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

/** The catalogue's classes, each rule with a message of its own. */
const twins = subject.catalogue
  .filter(({ schema }) => !Array.isArray(schema.dto))
  .map((entry) => ({ ...entry, schema: { ...entry.schema, dto: worded(entry.schema.dto) } }));

test("the client shows each rule's message where the server does", {
  timeout: 300_000,
}, async () => {
  const properties = ['no-refusal', 'loss-listed', 'messages'];
  const options = { seed: 1, runs: 0, values: 2, properties };
  const { faults } = await checkConformance(forShortRun({ ...subject, catalogue: twins }), options);
  expect(faults.map(formatFault)).toEqual([]);
});

test('a repeated text that is no date gets the message of @ArrayUnique', async () => {
  const dto = worded(define({ a: [['ArrayUnique'], ['MinDate', new Date(0), { each: true }]] }));
  const invalid = [{ a: ['2024-02-31', '2024-02-31'] }, { a: [true, true] }];
  const catalogue = [{ rule: 'ArrayUnique', source: 'dates', schema: { dto }, valid: [], invalid }];
  const { faults } = await checkConformance({ ...subject, catalogue }, { runs: 0, values: 2 });
  expect(faults.map(formatFault)).toEqual([]);
});

test('a message changes no loss and no document', () => {
  const plain = subject.catalogue.filter(({ schema }) => !Array.isArray(schema.dto));
  const describe = ({ schema }) => ({
    losses: subject.explain(schema, { purpose: 'validate' }).losses,
    document: subject.explain(schema, { purpose: 'document' }),
  });
  expect(twins.map(describe)).toEqual(plain.map(describe));
});
