// Schemas from several copies of Zod, and from a Zod that is newer than the adapter.
import { createAjvValidator } from '@samewise/ajv-client';
import { encoded, explainJSONSchema, toJSONSchema, withZod } from '@samewise/zod';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { CHECK_VECTORS } from '../../checks/vectors.js';
import { issuesOf } from '../../client/validators.js';
import { get, postJSON, read } from '../../support/http.js';
import { copyOf, VERSIONS } from './copies.js';

/** Whether the library, a handler and the client each take a value. */
async function verdictsOf(body, value) {
  const handler = withZod({ body, handle() {} });
  const { body: schema } = handler.jsonSchemas({ purpose: 'validate' });
  return [
    (await body.safeParseAsync(value)).success,
    (await handler(postJSON(value))).ok,
    (await issuesOf(createAjvValidator(), schema, value)).length === 0,
  ];
}

const lossesOf = (schema) =>
  explainJSONSchema(schema, { purpose: 'validate' }).losses.map(({ path, rule }) => [path, rule]);

describe.each(VERSIONS)('a second copy of Zod, at %s,', (version) => {
  test('keeps its own meaning inside a schema of the installed one, and around it', async () => {
    const { z: old } = await copyOf(version);
    const cases = [
      [(lib) => lib.string().min(2), '😀'],
      [(lib) => lib.object({ a: lib.unknown() }), {}],
      [(lib) => lib.number().multipleOf(0.07), 2.03],
      [(lib) => lib.base64(), 'YQ  '],
    ];
    for (const [make, value] of cases) {
      for (const body of [z.array(make(old)), old.array(make(z))]) {
        const verdicts = await verdictsOf(body, [value]);
        expect(verdicts, String(make)).toEqual(Array(3).fill(verdicts[0]));
      }
    }
  });

  test('has its query read, and its names and descriptions kept', async () => {
    const { z: old } = await copyOf(version);
    const Size = old
      .int()
      .describe('A size')
      .meta({ id: `Size${VERSIONS.indexOf(version)}` });
    const query = old.object({ n: Size, on: old.stringbool() });
    const handler = withZod({ query, handle: (req) => req.valid.query });
    expect((await read(handler(get('n=2&on=yes')))).body).toEqual({ n: 2, on: true });
    expect(Object.values(toJSONSchema(query).$defs)).toMatchObject([{ description: 'A size' }]);
  });

  test('words issues in its own locale, and runs a refinement once', async () => {
    const { z: old } = await copyOf(version);
    const before = { ...old.config() };
    onTestFinished(() => old.config(before));
    old.config(old.locales.de());
    const refine = vi.fn(async () => true);
    const body = old.object({ a: old.string(), b: old.string().refine(refine) });
    const { body: problem } = await read(withZod({ body, handle() {} })(postJSON({ b: '' })));
    expect(problem.issues).toMatchObject([{ path: ['a'] }]);
    expect(problem.issues[0].message).toMatch(/^Ungültige Eingabe/);
    expect(refine).toHaveBeenCalledOnce();
  });
});

test('encoded needs a Zod that can encode', async () => {
  const [{ z: early }, { z: first }] = [await copyOf('4.0.11'), await copyOf('4.1.0')];
  expect(() => encoded(early.string())).toThrow('encoded needs Zod 4.1 or later');
  const Cents = first.codec(first.string(), first.int(), { decode: Number, encode: String });
  const handler = withZod({
    output: encoded(first.object({ n: Cents })),
    handle: () => ({ n: 1 }),
  });
  expect((await read(handler(get()))).body).toEqual({ n: '1' });
});

test.each([
  ['4.0.0', CHECK_VECTORS.decimalMultipleOf],
  ['4.4.3', CHECK_VECTORS.nearMultipleOf.filter(({ check }) => check.epsilons)],
])('Zod %s agrees with the vectors of its multipleOf', async (version, groups) => {
  const { z: old } = await copyOf(version);
  expect(groups).not.toEqual([]);
  for (const { check, passes, fails } of groups) {
    const schema = old.number().multipleOf(check.divisor);
    expect(toJSONSchema(schema, { purpose: 'validate' })['x-checks']).toEqual([check]);
    const numbers = (values) => values.filter((value) => typeof value === 'number');
    const taken = numbers([...passes, ...fails]).filter((value) => schema.safeParse(value).success);
    expect(taken).toEqual(numbers(passes));
  }
});

describe('what is newer than the adapter is a loss, and a handler still runs it:', () => {
  test('a version', async () => {
    const { z: next } = await copyOf('4.6.0');
    const before = { ...next.core.version };
    onTestFinished(() => Object.assign(next.core.version, before));
    Object.assign(next.core.version, { minor: 7 });

    const body = next.object({ a: next.string().min(2) });
    expect(lossesOf(body)).toEqual([[[], 'version']]);
    expect(lossesOf(z.object({ n: z.int(), a: next.string() }))).toEqual([[['a'], 'version']]);
    expect(await verdictsOf(body, { a: 'ab' })).toEqual([true, true, true]);
    expect(await verdictsOf(body, { a: 'a' })).toEqual([false, false, false]);
  });

  /** A check that refuses "no", and that trims what it takes. */
  function newCheck(def) {
    const check = new z.core.$ZodCheck(def);
    check._zod.check = (payload) => {
      if (/no|13/.test(payload.value)) payload.issues.push({ code: 'custom', message: 'Not so' });
      if (def.check === 'tidy') payload.value = payload.value.trim();
    };
    return check;
  }

  test.each([
    [
      'a check',
      z
        .string()
        .check(newCheck({ check: 'tidy' }))
        .max(2),
      ' ok ',
      'no',
    ],
    [
      'a format',
      z.string().check(newCheck({ check: 'string_format', format: 'vin', pattern: /^x/ })),
      'ok',
      'no',
    ],
    [
      'a kind of number',
      z.number().check(newCheck({ check: 'number_format', format: 'i8' })),
      1,
      13,
    ],
  ])('%s', async (_, member, good, bad) => {
    const body = z.object({ a: member });
    expect(lossesOf(body)[0][0]).toEqual(['a']);
    expect(await verdictsOf(body, { a: good })).toEqual([true, true, true]);
    expect(await verdictsOf(body, { a: bad })).toEqual([false, false, true]);
  });

  test('a type', async () => {
    const Even = z.core.$constructor('Even', (schema, def) => {
      z.core.$ZodType.init(schema, def);
      schema._zod.parse = async (payload) => {
        if (payload.value % 2 !== 0) payload.issues.push({ code: 'custom', message: 'Odd' });
        return payload;
      };
    });
    const body = z.object({ a: new Even({ type: 'even' }) });
    expect(lossesOf(body)).toEqual([[['a'], 'even']]);
    expect(await verdictsOf(body, { a: 2 })).toEqual([true, true, true]);
    expect(await verdictsOf(body, { a: 1 })).toEqual([false, false, true]);
  });
});
