import { withArk } from '@samewise/arktype';
import { procedure } from '@samewise/core';
import { withDto } from '@samewise/dto';
import { withValibot } from '@samewise/valibot';
import { withZod } from '@samewise/zod';
import { type } from 'arktype';
import { IsDate } from 'class-validator';
import * as v from 'valibot';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as z from 'zod';
import { formOf, get, post, postJSON, read } from '../support/http.js';

async function issuesOf(wrap, options, request) {
  return (await read(wrap({ ...options, handle() {} })(request))).body.issues;
}

/** The message of the one issue, which must be at the union. */
async function unionMessage(wrap, body, value) {
  const issues = await issuesOf(wrap, { body }, postJSON(value));
  expect(issues.map(({ path }) => path)).toEqual([[]]);
  return issues[0].message;
}

describe.each([
  ['zod', withZod, z],
  ['zod, under procedure', procedure, z],
  ['valibot', withValibot, v],
])('a union in %s', (_, wrap, { union, object, literal, string, number, array }) => {
  const Size = union([literal('S'), literal('M')]);
  const Payment = union([
    object({ type: literal('card'), digits: string(), size: Size }),
    object({ type: literal('bank'), iban: string() }),
  ]);

  test('names its options', async () => {
    expect(await unionMessage(wrap, Size, 'XL')).toMatch(/"S" (or|\|) "M"/);
    expect(await unionMessage(wrap, union([string(), number()]), true)).toMatch(/string.+number/);
  });

  test.each([
    [{ type: 'card', digits: 1, size: 'S' }, 'digits: expected string'],
    [{ type: 'card', digits: '1', size: 'XL' }, 'size: expected "S" or "M"'],
    [{ type: 'cash' }, 'type: expected "card" or "bank"'],
  ])('names the field of the option that %j was meant as', async (value, reason) => {
    expect(await unionMessage(wrap, Payment, value)).toBe(`Invalid input: ${reason}`);
  });

  test('with no tag names the field of the closest option', async () => {
    const Either = union([object({ a: number(), b: number() }), object({ c: array(string()) })]);
    expect(await unionMessage(wrap, Either, { c: [1] })).toBe(
      'Invalid input: c.0: expected string',
    );
  });

  test("keeps the author's messages", async () => {
    const options = [object({ a: string('Give a name') }), string()];
    expect(await unionMessage(wrap, union(options, 'Pick one'), { a: 1 })).toBe('Pick one');
    expect(await unionMessage(wrap, union(options), { a: 1 })).toBe(
      'Invalid input: a: Give a name',
    );
  });
});

test('a Valibot union under procedure names the fields of its options', async () => {
  const Either = v.union([v.object({ a: v.string() }), v.object({ a: v.number() })]);
  expect(await unionMessage(procedure, Either, { a: true })).toBe(
    'Invalid input: a: expected string or number',
  );
});

test("a union keeps Zod's locale and a global error map", async () => {
  onTestFinished(() => void z.config({ ...z.locales.en(), customError: undefined }));
  const Size = z.union([z.literal('S'), z.literal('M')]);
  z.config(z.locales.de());
  expect(await unionMessage(withZod, Size, 'XL')).toMatch(
    /^Ungültige.*erwartet "S".*erwartet "M"$/,
  );
  z.config({ customError: () => 'No' });
  expect(await unionMessage(withZod, Size, 'XL')).toBe('No');
});

test('ArkType names the options and the fields itself', async () => {
  expect(await unionMessage(withArk, type("'S' | 'M'"), 'XL')).toBe('must be "M" or "S"');
  const Either = type({ a: 'string' }).or({ b: 'number' });
  expect(await unionMessage(withArk, Either, { a: 1 })).toContain('a must be a string');
});

class Due {
  @IsDate() due: Date;
}

describe.each([
  ['zod', withZod, z.object({ due: z.date() })],
  ['zod, coerced', withZod, z.object({ due: z.coerce.date() })],
  ['valibot', withValibot, v.object({ due: v.date() })],
  ['arktype', withArk, type({ due: 'Date' })],
  ['class-validator', withDto, Due],
])('a date that %s cannot read', (_, wrap, schema) => {
  const due = '24.03.2026';

  test.each([
    ['JSON', { body: schema }, () => postJSON({ due })],
    ['a form', { body: schema, isForm: true }, () => post(formOf(['due', due]))],
    ['a query', { query: schema }, () => get(`due=${due}`)],
    ['a header', { headers: schema }, () => get('', { due })],
  ])('is told the format in %s', async (_, options, request) => {
    const [{ path, message }] = await issuesOf(wrap, options, request());
    expect(path).toEqual(['due']);
    expect(message).toMatch(/ISO 8601.*"2026-03-04"/);
  });
});

test.each([
  [withZod, z.array(z.bigint())],
  [withValibot, v.array(v.bigint())],
  [withArk, type('bigint[]')],
])('a bigint is told its format, for text and for a number %#', async (wrap, body) => {
  const issues = await issuesOf(wrap, { body }, postJSON(['1.5', 1, '1']));
  expect(issues.map(({ message }) => /decimal digits/.test(message))).toEqual([true, true]);
});

test('the format follows a message that the client cannot show, reaches into a union, and is not told elsewhere', async () => {
  const body = z.object({
    own: z.date({ error: ({ code }) => code && 'When?' }),
    inside: z.union([z.object({ at: z.date() }), z.object({ a: z.null(), b: z.null() })]),
    early: z.date().min(new Date('2026-01-01')),
    text: z.union([z.date(), z.literal('never')]),
    free: z.union([z.date(), z.email()]),
    missing: z.date(),
  });
  const value = { own: 'x', inside: { at: 'x' }, early: '2020-01-01', text: 'x', free: 'x' };
  const messages = (await issuesOf(withZod, { body }, postJSON(value))).map(
    ({ message }) => message,
  );
  expect(messages.map((message) => message.includes('ISO 8601'))).toEqual([
    true,
    true,
    false,
    true,
    false,
    false,
  ]);
  expect(messages[0]).toMatch(/^When\? \(/);
});
