// What must hold of the schemas of any Valibot, whichever one the adapter imports.
import { procedure } from '@samewise/core';
import { explainJSONSchema, mergeStrict, withDefault, withValibot } from '@samewise/valibot';
import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { ACTIONS, USER_ACTIONS } from '../../../conformance/libraries/valibot/actions.js';
import { COMBINATIONS, MESSAGES } from '../../../conformance/libraries/valibot/combinations.js';
import { createSubject } from '../../../conformance/libraries/valibot/index.js';
import { SCHEMAS, USER_SCHEMAS } from '../../../conformance/libraries/valibot/schemas.js';
import { askClient } from '../../../conformance/src/http/exchange.js';
import { checkConformance, formatFault } from '../../../conformance/src/index.js';
import { STEP_VECTORS } from '../../checks/vectors.js';
import { get, postJSON, read } from '../../support/http.js';

/** How many entries of the catalogue each release lacks the functions for. */
const LEFT_OUT = { '1.0': 48, 1.1: 27, 1.2: 19, 1.3: 12, 1.4: 7, 1.5: 2, 1.6: 0 };

const releaseOf = (version) => version.replace(/\.\d+$/, '');
const echo = (wrap, body) => wrap({ body, handle: (req) => req.valid.body });
const send = (wrap, body, value) => read(echo(wrap, body)(postJSON(value)));
const many = (make) => Array.from({ length: 5000 }, make);

/** Holds the catalogue to the three promises and to its messages. */
export function testCatalogue(v, version) {
  test('the catalogue converts as this version behaves', async () => {
    const subject = createSubject(v, true);
    expect(countEntries() - subject.catalogue.length).toBe(LEFT_OUT[releaseOf(version)]);
    const properties = ['converts', 'no-refusal', 'loss-listed', 'handler', 'messages'];
    const { faults } = await checkConformance(subject, {
      seed: 1,
      runs: 10,
      values: 3,
      properties,
    });
    expect(faults.map(formatFault)).toEqual([]);
  });
}

/** Tests each thing in which releases or copies differ. */
export function testDifferences(v, version) {
  const release = releaseOf(version);
  afterEach(() => {
    v.deleteGlobalConfig();
    v.deleteGlobalMessage('de');
  });

  /** The values on which the client and the library differ. The schema must have no loss. */
  async function disagreements(schema, values) {
    const { schema: body, losses } = explainJSONSchema(schema, { purpose: 'validate' });
    expect(losses).toEqual([]);
    const found = [];
    for (const value of values) {
      const issues = await askClient('body', value, { body });
      const { success } = await v.safeParseAsync(schema, value);
      if (success !== (issues.length === 0)) found.push(value);
    }
    return found;
  }

  test('card numbers of every network, length and grouping', async () => {
    const prefixes =
      '0 02221 1800 2131 2220 2720 2721 300 306 34 35 36 4 50 51 55 6011 643 644 649 65 62 81';
    const bodies = prefixes
      .split(' ')
      .flatMap((prefix) =>
        [11, 12, 13, 14, 15, 16, 17, 18, 19, 20].map((length) => prefix.padEnd(length, '0')),
      );
    const numbers = bodies.map(withCheckDigit);
    const grouped = numbers.map((number) =>
      number.replace(/^(.{4})(.{5})(.{3,6}?)(.{3,6})?$/, '$1 $2 $3 $4').trim(),
    );
    const card = v.pipe(v.string(), v.creditCard());
    expect(numbers.filter((number) => v.is(card, number)).length).toBeGreaterThan(20);
    expect(await disagreements(card, [...numbers, ...grouped])).toEqual([]);
  });

  test('a multiple of a bigint', async () => {
    const schema = v.pipe(v.bigint(), v.multipleOf(2n));
    const { schema: body } = explainJSONSchema(schema, { purpose: 'validate' });
    expect((await askClient('body', '2', { body })).length === 0).toBe(v.is(schema, 2n));
  });

  test.runIf(release >= '1.3')('an ISBN with another prefix', async () => {
    const values = ['0000000000000', '4006381333931', '9783161484100'];
    expect(await disagreements(v.pipe(v.string(), v.isbn()), values)).toEqual([]);
  });

  test.runIf(release >= '1.4')('a change of case, with letters past U+FFFF', async () => {
    const letters = fc.constantFrom('a', 'B', 'É', '𐐀', '𐐨', '1', ' ');
    const texts = fc.sample(fc.string({ unit: letters, maxLength: 4 }), { seed: 1, numRuns: 400 });
    const snake = v.pipe(v.string(), v.toSnakeCase());
    const results = texts.slice(0, 200).map((text) => v.parse(snake, text));
    expect(await disagreements(v.pipe(snake, v.values(results)), texts)).toEqual([]);
  });

  test.runIf(release === '1.4' || release === '1.5')('the vectors of changeCaseByUnit', () => {
    for (const { step, gives } of STEP_VECTORS.changeCaseByUnit) {
      const schema = v.pipe(v.string(), step.separator ? v.toSnakeCase() : v.toCamelCase());
      const texts = gives.filter(([value]) => typeof value === 'string');
      expect(texts.map(([text]) => [text, v.parse(schema, text)])).toEqual(texts);
    }
  });

  test.each(['strictObject', 'strictObjectAsync', 'objectWithRest', 'objectWithRestAsync'])(
    '%s with a key that every object inherits',
    async (name) => {
      const schema = name.includes('Rest') ? v[name]({}, v.null()) : v[name]({});
      const keys = Object.getOwnPropertyNames(Object.prototype).filter(
        (key) => key !== '__proto__',
      );
      const values = [...keys, 'prototype', 'other'].map((key) => ({ [key]: 1 }));
      expect(await disagreements(schema, values)).toEqual([]);
    },
  );

  test.each([
    ['withValibot', withValibot],
    ['procedure', procedure],
  ])("%s follows the global config and messages of the schema's own copy", async (_, wrap) => {
    const Tree = v.union([
      v.object({ kind: v.literal('a'), kids: v.array(v.lazy(() => Tree)) }),
      v.object({ kind: v.literal('b') }),
    ]);
    const handler = echo(wrap, v.object({ name: v.string(), age: v.number(), tree: Tree }));
    const messages = async () =>
      (await read(handler(postJSON({ tree: {} })))).body.issues.map(({ message }) => message);
    expect(await messages()).toHaveLength(3);
    v.setGlobalMessage('Falsch', 'de');
    v.setGlobalConfig({ lang: 'de' });
    expect(await messages()).toEqual(['Falsch', 'Falsch', 'Falsch']);
    v.setGlobalConfig({ lang: 'de', abortEarly: true });
    expect(await messages()).toEqual(['Falsch']);
  });

  test.each([
    ['a list in a pipe', () => v.pipe(v.array(v.number()), v.minLength(1)), 100],
    ['an async pipe', () => v.pipeAsync(v.arrayAsync(v.number()), v.minLength(1)), 100],
    ['checkItems', () => v.pipe(v.array(v.string()), v.checkItems(Number)), 1],
    [
      'checkItemsAsync',
      () =>
        v.pipeAsync(
          v.array(v.string()),
          v.checkItemsAsync(async () => false),
        ),
      1,
    ],
  ])('checking stops early in %s', async (_, create, listed) => {
    const { body } = await send(
      withValibot,
      create(),
      many(() => 'a'),
    );
    expect(body.issues).toHaveLength(listed);
    expect(body.detail).toMatch(/and (?:perhaps )?more/);
  });

  test('a recursive union in a pipe checks each child once', async () => {
    let checks = 0;
    const counted = v.check(() => ++checks > 0);
    const option = (key) =>
      v.pipe(
        v.object({
          kid: v.optional(v.lazy(() => Tree)),
          n: v.pipe(v.null(), counted),
          [key]: v.null(),
        }),
        v.readonly(),
      );
    const Tree = v.union([option('a'), option('b')]);
    const chain = (depth) => ({ ...(depth > 0 && { kid: chain(depth - 1) }), n: null, b: null });
    expect((await send(withValibot, Tree, chain(14))).status).toBe(200);
    expect(checks).toBeLessThan(100);
  });

  test('an intersection in an option that fails leaves the next option its own result', async () => {
    const Kid = v.lazy(() => v.object({ kid: v.optional(Kid) }));
    const failing = (key) =>
      v.object({
        both: v.intersect([
          v.object({ kid: Kid }),
          v.object({ kid: v.object({ extra: v.null() }) }),
        ]),
        [key]: v.null(),
      });
    const schema = v.union([
      failing('a'),
      failing('b'),
      v.object({ both: v.object({ kid: Kid }) }),
    ]);
    const value = { both: { kid: { kid: {}, extra: null } } };
    expect((await send(withValibot, schema, value)).body).toEqual({ both: { kid: { kid: {} } } });
  });

  test('withDefault and mergeStrict take its schemas, and a query is read', async () => {
    const query = mergeStrict([
      v.strictObject({ n: withDefault(v.number(), 5) }),
      v.strictObject({ m: v.pipe(v.number(), v.integer()) }),
    ]);
    const handler = withValibot({ query, handle: (req) => req.valid.query });
    expect((await read(handler(get('n=&m=2')))).body).toEqual({ n: 5, m: 2 });
  });
}

function withCheckDigit(body) {
  const doubled = [...body].reverse().map((digit, at) => (at % 2 ? digit : digit * 2));
  const sum = [...doubled.join('')].reduce((total, digit) => total + Number(digit), 0);
  return body + ((10 - (sum % 10)) % 10);
}

function countEntries() {
  return [SCHEMAS, USER_SCHEMAS, ACTIONS, USER_ACTIONS, COMBINATIONS, MESSAGES].flat().length;
}
