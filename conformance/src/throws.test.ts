import { expect, test } from 'vitest';
import { z } from 'zod';
import { COUNT, entry, INPUT, SOUND, tampered } from '../libraries/plain.js';
import { checkConformance, formatReport } from './index.js';

const run = (changes) =>
  checkConformance(
    { ...SOUND, ...changes },
    { runs: 0, properties: ['converts', 'no-refusal', 'loss-listed'] },
  );

test('a client validator that throws is a fault, is counted, and is not exact', async () => {
  // On 10, which the library accepts, the schema refers to itself without end.
  const endless = Object.fromEntries([
    ['if', { const: 10 }],
    ['then', { allOf: [{ $ref: '#' }] }],
  ]);
  const report = await run(tampered(COUNT, INPUT, (schema) => Object.assign(schema, endless)));
  expect(report).toMatchObject({
    faults: [{ property: 'converts', value: 10, message: expect.stringContaining('throws') }],
    entries: [{ outcome: 'fails' }],
    rules: { exact: 0, total: 1 },
    tried: { validatorThrows: 1, libraryThrows: 0 },
  });
  expect(formatReport(report)).toContain('a validator on 1.');
});

test('a throw of stock Ajv is counted, and is no fault of the adapter', async () => {
  const odd = { valueOf: 1 };
  const changes = tampered(entry('open', z.looseObject({}), [odd], [1]), INPUT, (schema) => {
    schema.anyOf = [{ const: { a: 1 } }, {}];
  });
  const { faults, tried } = await run(changes);
  expect(faults).toEqual([]);
  expect(tried.validatorThrows).toBeGreaterThan(0);
});

test('the values on which the library throws are counted', async () => {
  const validate = (schema, value) => {
    if (value === 1.5 || value === 'a') throw new Error('Not this one');
    return SOUND.validate(schema, value);
  };
  const report = await run({ validate, catalogue: [COUNT] });
  expect(report).toMatchObject({ faults: [], tried: { libraryThrows: 2, validatorThrows: 0 } });
  expect(formatReport(report)).toContain('The library threw on 2 more values');
});
