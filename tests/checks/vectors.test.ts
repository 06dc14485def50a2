import { readdirSync, readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { CHECKS } from '../../packages/ajv-client/src/checks/checks.js';
import { createSteps, FAILED } from '../../packages/ajv-client/src/checks/prepare.js';
import { STEPS } from '../../packages/ajv-client/src/checks/steps.js';
import { compileSchema, createAjv } from '../../packages/ajv-client/src/compile.js';
import { CHECK_VECTORS, STEP_VECTORS, VECTORS } from './vectors.js';

const ajv = createAjv();

describe.each(Object.entries(CHECK_VECTORS))('the check %s', (name, groups) => {
  test.each(groups)('in the client: $about', ({ check, passes, fails }) => {
    const validate = compileSchema({ 'x-checks': [check] }, ajv);
    expect(check.name).toBe(name);
    expect(passes.filter((value) => !validate(value))).toEqual([]);
    expect(fails.filter((value) => validate(value))).toEqual([]);
  });

  test('has values that pass and values that fail, under the same arguments', () => {
    expect(groups.some(({ passes, fails }) => passes.length > 0 && fails.length > 0)).toBe(true);
  });
});

describe.each(Object.entries(STEP_VECTORS))('the step %s', (name, groups) => {
  test.each(groups)('in the client: $about', ({ step, gives, fails }) => {
    const run = createSteps([step]);
    expect(step.name).toBe(name);
    expect(gives.map(([value]) => [value, run(value)])).toStrictEqual(gives);
    expect(fails.filter((value) => run(value) !== FAILED)).toEqual([]);
  });

  test('has a value that it changes, and a failure if its definition names one', () => {
    const pairs = groups.flatMap(({ gives }) => gives);
    expect(pairs.some(([value, result]) => !isDeepStrictEqual(value, result))).toBe(true);
    expect(groups.some(({ fails }) => fails.length > 0)).toBe(rowOf(name).includes('Can fail.'));
  });
});

const manual = readFileSync(new URL('../../docs/checks.md', import.meta.url), 'utf8');

function rowOf(name) {
  return manual.split('\n').find((line) => line.startsWith(`| \`${name}\` |`));
}

test('the vectors, the client and the manual know the same names', () => {
  expect(Object.keys(CHECK_VECTORS).sort()).toEqual(Object.keys(CHECKS).sort());
  expect(Object.keys(STEP_VECTORS).sort()).toEqual(Object.keys(STEPS).sort());
  const documented = manual.match(/(?<=^\| `)\w+(?=` \|)/gm);
  expect(documented.sort()).toEqual(Object.keys({ ...CHECKS, ...STEPS }).sort());
});

test('no file holds a lone surrogate, which some JSON parsers reject', () => {
  const files = readdirSync(VECTORS, { recursive: true }).filter((file) => file.endsWith('.json'));
  for (const file of files) {
    JSON.parse(readFileSync(new URL(file, VECTORS), 'utf8'), (key, value) => {
      if (typeof value === 'string') expect(key + value, file).not.toMatch(/\p{Surrogate}/u);
      return value;
    });
  }
});

test.each([
  { name: 'newerThanThisRelease' },
  { name: 'constructor' },
  { name: 'pattern', source: 'a', flags: 'q' },
  { name: 'replaceMatches', source: '(', by: '' },
  { name: 'checkDigit', scheme: 'newer' },
])('%j cannot run here, so it is left to the server', (row) => {
  const schema = { 'x-checks': [row], 'x-after': { steps: [row], schema: false } };
  expect(compileSchema(schema, ajv)('b')).toBe(true);
});
