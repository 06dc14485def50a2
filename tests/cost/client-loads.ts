// Runs in a process with a capped heap, and prints the number of issues that each load has.
import { createAjvValidator } from '@samewise/ajv-client';
import { CHECKS } from '../../packages/ajv-client/src/checks/checks.js';
import { precompiled } from '../client/validators.js';

const MIB = 2 ** 20;
const listOf = (item, bytes) => `[${`${item},`.repeat(bytes / (item.length + 1))}${item}]`;
const nested = (item, depth) => (depth ? `[${Array(100).fill(nested(item, depth - 1))}]` : item);
const keys = (count) => Array.from({ length: count }, (_, key) => `"${key.toString(36)}_":{}`);

const TEN = { type: 'object', required: [...'abcdefghij'] };
const SELF = { ...TEN, properties: { next: { $ref: '#/$defs/Self' } } };
const REF = { $ref: '#/$defs/Self' };
const orNull = (schema) => ({ anyOf: [{ type: 'array', items: schema }, { type: 'null' }] });
const closed = (key) => ({ required: [key], additionalProperties: false });

/** By name: a schema and a function that gives a body as JSON. */
const LOADS = {
  'list of references': [{ items: REF, $defs: { Self: SELF } }, () => listOf('{}', MIB / 2)],
  'valid under a later option': [
    { anyOf: [{ items: TEN }, { items: { type: 'object' } }] },
    () => listOf('{}', MIB / 2),
  ],
  contains: [{ contains: TEN }, () => listOf('{}', MIB / 2)],
  'lists in unions': [orNull(orNull(orNull(TEN))), () => nested('{}', 3)],
  'recursive lists': [
    { anyOf: [{ type: 'array', items: { $ref: '#' } }, TEN], 'x-blame': { typed: [] } },
    () => nested('{}', 3),
  ],
  record: [{ additionalProperties: TEN }, () => `{${keys(100_000)}}`],
  'unknown keys': [{ anyOf: TEN.required.map(closed) }, () => `{${keys(100_000)}}`],
  'long key': [
    { additionalProperties: { items: TEN } },
    () => `{"${'k'.repeat(2 * MIB)}":${listOf('{}', 1000)}}`,
  ],
  'long path': [
    { additionalProperties: { $ref: '#' }, items: TEN },
    () => `{"${'k'.repeat(1000)}":`.repeat(700) + listOf('{}', 1000) + '}'.repeat(700),
  ],
};

/** Arguments that suit every check. */
const ARGUMENTS = { source: 'a', divisor: 3, types: [], signs: [] };

/** The number of issues that a compiled and a precompiled validator find. */
async function countIssues(schema, body) {
  const counts = [];
  for (const validate of [createAjvValidator(), await precompiled(schema)]) {
    const error = await validate({ body }, { body: schema }).catch((thrown) => thrown);
    counts.push(error?.issues.length ?? 0);
  }
  return counts;
}

/** Gives each schema a list of empty objects, as long as the server's default limit. */
async function emptyObjects(schemas) {
  const body = JSON.parse(listOf('{}', 8 * MIB));
  const counts = [];
  for (const schema of schemas) counts.push(await countIssues(schema, body));
  return counts;
}

async function loads() {
  const counts = {};
  for (const [name, [schema, write]] of Object.entries(LOADS)) {
    counts[name] = await countIssues(schema, JSON.parse(write()));
  }
  return counts;
}

/** Runs each check on long texts, and `segmentCount` on one that it must count to the end. */
function checks() {
  const { segmentCount, ...rows } = CHECKS;
  const texts = ['1', 'é'].map((unit) => unit.repeat(3 * MIB));
  for (const [name, create] of Object.entries(rows)) {
    const schemes = name === 'checkDigit' ? ['luhn', 'gtin', 'mod11', 'isin', 'iban'] : [''];
    for (const scheme of schemes) {
      const check = create({ ...ARGUMENTS, scheme, min: name === 'bigintRange' ? '1' : 1 });
      if (name !== 'parsesAsRegex') for (const text of texts) check(text);
    }
  }
  const words = 'word '.repeat(10_000);
  return [10_000, 9999].map((max) => segmentCount({ unit: 'word', max })(words) ?? 'passes');
}

const [task, given = '{}'] = process.argv.slice(2);
console.log(JSON.stringify(await { emptyObjects, loads, checks }[task](JSON.parse(given))));
