import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import {
  COUNT,
  entry,
  explain,
  faultsOf,
  INPUT,
  lossAt,
  NOT_HTTP,
  ORDER,
  SOUND,
  tampered,
  wrap,
} from '../libraries/plain.js';
import { checkConformance, formatReport } from './index.js';

test('a sound subject has no fault, and the same seed gives the same report', async () => {
  const options = { runs: 6, seed: 5, properties: NOT_HTTP };
  const report = await checkConformance(SOUND, options);
  expect(report.faults).toEqual([]);
  expect(report.rules).toEqual({ exact: 3, total: 3 });
  expect(report.tried.schemas).toBe(9);
  expect(await checkConformance(SOUND, options)).toEqual(report);
  expect((await checkConformance(SOUND, { ...options, seed: 6 })).tried).not.toEqual(report.tried);
});

describe('each property fails alone on a subject that breaks it', () => {
  let calls = 0;
  const fail = () => {
    throw new Error('Not today');
  };
  const dropMaximum = (schema) => delete schema.properties.count.maximum;

  test.each([
    ['converts', /throws: Not today/, tampered(COUNT, {}, fail)],
    ['converts', /compiling/, tampered(COUNT, {}, (s) => Object.assign(s, { pattern: '\\_' }))],
    ['no-refusal', /ajv-client says: maximum/, tampered(COUNT, INPUT, (s) => s.maximum--)],
    [
      'no-refusal',
      /ajv-client says: x-checks/,
      tampered(ORDER, INPUT, (s) => {
        s.properties.note['x-checks'] = [{ name: 'utf16Length', max: 100 }];
      }),
    ],
    ['loss-listed', /refuses it at \["count"\]/, tampered(ORDER, INPUT, dropMaximum)],
    ['loss-needed', /No value shows/, tampered(COUNT, INPUT, (_, losses) => losses.push(lossAt()))],
    ['well-formed', /throws/, tampered(COUNT, { purpose: 'document', target: 'draft-07' }, fail)],
    [
      'well-formed',
      /differs from one conversion/,
      tampered(COUNT, {}, (s) => Object.assign(s, { title: `${calls++}` })),
    ],
    [
      'well-formed',
      /JSON cannot carry/,
      tampered(COUNT, {}, (s) => Object.assign(s, { default: new Date(0) })),
    ],
    [
      'well-formed',
      /only ajv-client reads/,
      tampered(COUNT, {}, (s) => Object.assign(s, { 'x-checks': [] })),
    ],
    [
      'well-formed',
      /draft-07 breaks its meta-schema/,
      tampered(COUNT, { target: 'draft-07' }, (s) => Object.assign(s, { title: 1 })),
    ],
    [
      'well-formed',
      /openapi-3.0 breaks its meta-schema/,
      tampered(COUNT, {}, (s) => Object.assign(s, { examples: [1] })),
    ],
    [
      'well-formed',
      /openapi-3.0 breaks its meta-schema/,
      tampered(COUNT, {}, (s) => Object.assign(s, { 'x-definitions': { A: { const: 1 } } })),
    ],
    [
      'targets',
      /draft-07 is stricter/,
      tampered(COUNT, { ...INPUT, target: 'draft-07' }, (s) => s.maximum--),
    ],
    [
      'targets',
      /openapi-3.0 is looser/,
      tampered(ORDER, { ...INPUT, target: 'openapi-3.0' }, dropMaximum),
    ],
    ['output', /validate output/, tampered(COUNT, { typeMode: 'output' }, (s) => s.maximum--)],
    [
      'output',
      /document output/,
      tampered(ORDER, { typeMode: 'output', purpose: 'document' }, (s) => s.required.push('id')),
    ],
    [
      'document',
      /No accepted value fits/,
      tampered(ORDER, { typeMode: 'input', purpose: 'document' }, (s) => s.required.push('id')),
    ],
    [
      'handler',
      /library refuses it, but the handler answers 204/,
      { catalogue: [COUNT], http: { wrap: (options) => wrap({ ...options, body: z.number() }) } },
    ],
    [
      'handler',
      /library gives 0, but the handler gets "0"/,
      {
        catalogue: [COUNT],
        http: { wrap: (options) => wrap({ ...options, body: options.body.transform(String) }) },
      },
    ],
    [
      'issue-paths',
      /server names \[\[\]\], but the client \[\["extra"\]\]/,
      { catalogue: [entry('closed', z.strictObject({}), [{}], [{ extra: 1 }])] },
    ],
    ['catalogue', /listed as valid/, { catalogue: [{ ...COUNT, valid: [11] }] }],
    ['catalogue', /listed as invalid/, { catalogue: [{ ...COUNT, invalid: [5] }] }],
    ['catalogue', /no values/, { catalogue: [{ ...COUNT, valid: [], invalid: [] }] }],
  ])('%s: %s', async (property, message, changes) => {
    expect(await faultsOf(changes)).toMatchObject([
      { property, message: expect.stringMatching(message) },
    ]);
  });
});

test('a loss excuses a looser verdict at its own path only', async () => {
  const loosened = (path) =>
    tampered(ORDER, INPUT, (schema, losses) => {
      delete schema.properties.count.maximum;
      losses.push(lossAt(path));
    });
  const report = await checkConformance({ ...SOUND, ...loosened('count') }, { runs: 0 });
  expect(report).toMatchObject({ faults: [], entries: [{ outcome: 'looser' }] });
  expect(report.rules).toEqual({ exact: 0, total: 1 });
  expect(await faultsOf(loosened('note'))).toMatchObject([
    { property: 'loss-listed' },
    { property: 'loss-needed' },
  ]);
});

test('a refusal by stock Ajv alone is a fault', async () => {
  const name = entry('name', z.object({ valueOf: z.any().optional() }), [{}], [1]);
  const changes = tampered(name, INPUT, (schema) => {
    schema.properties.valueOf = { not: { not: { type: 'string' } } };
  });
  expect(await faultsOf(changes, { properties: ['no-refusal'], values: 0 })).toMatchObject([
    { value: {}, message: expect.stringContaining('stock Ajv says') },
  ]);
});

test('a list that passes as an object is excused, unless it would fail as one too', async () => {
  const validate = (schema, value) =>
    SOUND.validate(schema, Array.isArray(value) ? { ...value } : value);
  const open = entry('open', z.object({}), [{}, ['a']], [1]);
  const options = { properties: ['no-refusal'] };
  expect(await faultsOf({ validate, catalogue: [open] }, options)).toEqual([]);
  const closed = tampered(open, INPUT, (schema) => Object.assign(schema, { maxProperties: 0 }));
  expect(await faultsOf({ validate, ...closed }, options)).toMatchObject([{ value: [''] }]);
});

test('extra strings are tried at the leaves of an entry', async () => {
  const changes = tampered(ORDER, INPUT, (schema) => {
    // The double negation hides the word from the generator.
    const word = { type: 'string', not: { not: { enum: ['seven'] } } };
    schema.properties.count = { anyOf: [schema.properties.count, word] };
  });
  expect(await faultsOf(changes)).toEqual([]);
  expect(await faultsOf(changes, { strings: ['seven'] })).toMatchObject([
    { property: 'loss-listed', value: { count: 'seven', note: '' } },
  ]);
});

test('a fault in a composition is shrunk to a small schema and value', async () => {
  const changes = {
    explain(schema, mode) {
      const text = JSON.stringify(explain(schema, mode));
      return JSON.parse(text.replaceAll('"type":"array"', '"type":"array","maxItems":1'));
    },
  };
  const options = { runs: 40, properties: ['no-refusal'] };
  const report = await checkConformance({ ...SOUND, ...changes }, options);
  expect(report.faults).toMatchObject([{ source: 'list(flag)', value: [true, true] }]);
  expect(formatReport(report)).toContain('  schema  list(flag)\n  value   [true, true]');
});
