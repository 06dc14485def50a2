import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { issuesOf, precompiled, VALIDATORS } from '../../../tests/client/validators.js';
import { FUZZ } from '../../../tests/support/fuzz.js';
import { createAjvValidator } from './index.js';

const RUN = 'globalThis.schemaTextRan=true';

/** What ends a comment, a string or a line, what the module's rewriting looks for, and odd names. */
const PIECES = [
  ...['*/', '/*', '"', "'", '`', '\\', '\n', '\r', '\u2028', '\u2029', '//', '</script>'],
  ...['#', '#a', '/', '%', '%2F', '~', '~1', '$&', '$1', ' ', 'é', 'https://example.com/a'],
  ...[RUN, `;${RUN};`, `#a*/${RUN};/*`, `"+(${RUN})+"`, `\${${RUN}}`],
  ...['\nexport const ', '"use strict";', '\nconst a = require("ajv/dist/runtime/equal").default'],
  ...['$id', '$ref', '$async', '$anchor', 'constructor', 'hasOwnProperty', 'properties'],
];
const text = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 })
  .map((pieces) => pieces.join(''));

const inert = { $id: text, $anchor: text, $dynamicAnchor: text, $async: fc.constant(true) };
/** Keywords that change no result, with any text. */
const notes = fc.record(
  {
    ...inert,
    $comment: text,
    $schema: text,
    id: text,
    title: text,
    format: text,
    'x-format': text,
    default: fc.record(inert),
    example: fc.record(inert),
    'x-own': fc.record({ inner: fc.record(inert) }),
  },
  { requiredKeys: [] },
);

const refTo = (name) =>
  `#/$defs/${encodeURIComponent(name.replaceAll('~', '~0').replaceAll('/', '~1'))}`;
const patternOf = (word) => `^${word.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&')}$`;

function schemaOf(name, key, word, [root, definition, first, second]) {
  const choice = {
    ...first,
    anyOf: [{ const: word, pattern: patternOf(word) }, { enum: [{ [key]: word }] }],
    'x-blame': { key },
    'x-checks': [{ name: 'pattern', source: patternOf(word) }],
  };
  const node = {
    ...definition,
    properties: { [key]: choice, next: { ...second, $ref: refTo(name) } },
    required: [key],
    dependentRequired: { next: [key] },
    patternProperties: { [patternOf(`x${key}`)]: false },
    additionalProperties: false,
  };
  return { ...root, $ref: refTo(name), $defs: { [name]: node } };
}

test('no text of a schema becomes code, or changes a result', async () => {
  const warn = vi.spyOn(console, 'warn');
  const compiled = createAjvValidator();
  const parts = [text, text, text, fc.tuple(notes, notes, notes, notes)] as const;
  const property = fc.asyncProperty(...parts, async (name, key, word, given) => {
    const schema = schemaOf(name, key, word, given);
    // The same ids again, in another schema of the same module.
    const twin = { ...schema, minProperties: 1 };
    const good = { [key]: word, next: { [key]: { [key]: word } } };
    const bad = { [key]: word, next: { [key]: word, [`x${key}`]: 1, next: {} } };
    for (const validate of [compiled, await precompiled([schema, twin])]) {
      expect(await issuesOf(validate, twin, good)).toEqual([]);
      expect((await issuesOf(validate, schema, bad)).sort()).toEqual(
        [`next.next.${key}: Is required`, `next.x${key}: Is not allowed`].sort(),
      );
    }
    expect(globalThis.schemaTextRan).toBeUndefined();
  });
  await fc.assert(property, { ...FUZZ, numRuns: FUZZ.numRuns / 5 });
  expect(warn).not.toHaveBeenCalled();
  warn.mockRestore();
});

describe.each(Object.entries(VALIDATORS))('%s, a reference finds its schema', (_, validatorOf) => {
  const NUMBER = { type: 'number' };
  const URI = 'https://example.com/schemas/';
  const under = (a, others = {}) => ({ properties: { a: { ...others, properties: { b: a } } } });

  test.each([
    [
      'from the root, under an $id',
      { ...under({ $ref: '#/$defs/N' }, { $id: URI }), $defs: { N: NUMBER } },
    ],
    [
      'from the document that it is in',
      { ...under({ $ref: '#/$defs/N' }, { $id: URI, $defs: { N: NUMBER } }), $defs: { N: false } },
    ],
    ['by $id', { ...under({ $ref: `${URI}n` }), $defs: { N: { ...NUMBER, $id: `${URI}n` } } }],
    [
      'by a relative $id',
      { ...under({ $ref: 'n' }), $id: `${URI}root`, $defs: { N: { ...NUMBER, $id: `${URI}n` } } },
    ],
    [
      "by the root's $id",
      { ...under({ $ref: `${URI}#/$defs/N` }), $id: URI, $defs: { N: NUMBER } },
    ],
    ['by $anchor', { ...under({ $ref: '#n' }), $defs: { N: { ...NUMBER, $anchor: 'n' } } }],
    [
      'by an $id of draft-07',
      { ...under({ $ref: '#n' }), definitions: { N: { ...NUMBER, $id: '#n' } } },
    ],
    [
      'by $dynamicAnchor',
      { ...under({ $dynamicRef: '#n' }), $defs: { N: { ...NUMBER, $dynamicAnchor: 'n' } } },
    ],
    [
      'under an unknown keyword',
      { ...under({ $ref: '#/components/N' }), components: { N: NUMBER } },
    ],
  ])('%s', async (_, schema) => {
    const validate = await validatorOf(schema);
    expect(await issuesOf(validate, schema, { a: { b: 1 } })).toEqual([]);
    expect(await issuesOf(validate, schema, { a: { b: 'x' } })).toEqual(['a.b: Must be a number']);
  });
});
