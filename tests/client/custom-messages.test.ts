import { createAjvValidator } from '@samewise/ajv-client';
import { withValibot } from '@samewise/valibot';
import { toJSONSchema, withZod } from '@samewise/zod';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { get, postJSON, read } from '../support/http.js';
import { issuesOf, precompiled, VALIDATORS } from './validators.js';

const CODE = '"); throw 1; /* ` \u2028 $& */';

const schemaOf = (body) => toJSONSchema(body, { purpose: 'validate' });

async function servedIssues(body, value) {
  const { body: problem } = await read(withZod({ body, handle() {} })(postJSON(value)));
  return problem.issues.map(({ path, message }) => `${path.join('.')}: ${message}`);
}

describe.each(Object.entries(VALIDATORS))('a validator that is %s', (_, validatorOf) => {
  async function shownIssues(body, value) {
    const schema = schemaOf(body);
    return issuesOf(await validatorOf(schema), schema, value);
  }

  const password = z
    .string('Pflichtfeld')
    .regex(/[A-Z]/, 'Ein Großbuchstabe fehlt')
    .regex(/\d/, 'Eine Ziffer fehlt')
    .min(8, 'Zu kurz');

  test.each([
    [password, 'a', ['Ein Großbuchstabe fehlt', 'Eine Ziffer fehlt', 'Zu kurz']],
    [password, 'Abcdefgh', ['Eine Ziffer fehlt']],
    [password, undefined, ['Pflichtfeld']],
    [password.nullable(), 1, ['Pflichtfeld']],
    [password.meta({ id: 'Password' }), 'A1', ['Zu kurz']],
    [z.string().trim().min(1, 'Leer'), ' ', ['Leer']],
    [z.number('Keine Zahl').int('Nicht ganz'), 'a', ['Keine Zahl']],
    [z.number('Keine Zahl').int('Nicht ganz'), 1.5, ['Nicht ganz']],
    [z.date('Kein Datum'), '04.03.2026', ['Kein Datum']],
    [z.coerce.date('Kein Datum').max(new Date(0), 'Zu spät'), '', ['Kein Datum']],
    [z.enum(['S', 'M'], 'Keine Größe'), 'XL', ['Keine Größe']],
    [z.string().min(2, CODE), '', [CODE]],
  ])('shows what the server does (%#)', async (member, value, messages) => {
    const body = z.object({ a: member });
    const expected = messages.map((message) => `a: ${message}`);
    expect(await servedIssues(body, { a: value })).toEqual(expected);
    expect(await shownIssues(body, { a: value })).toEqual(expected);
  });

  test("shows a member's own message before that of a later schema", async () => {
    const first = z.object({ n: z.coerce.number('Keine Zahl') });
    const body = first.pipe(z.object({ n: z.int('Nicht ganz') }));
    expect(await shownIssues(body, { n: 'a' })).toEqual(['n: Keine Zahl']);
    expect(await shownIssues(body, { n: '1.5' })).toEqual(['n: Nicht ganz']);
  });

  test('gives a rule with no message its own words, beside one that has a message', async () => {
    const body = z.string().min(5).min(2, 'Zu kurz');
    expect(await shownIssues(body, 'abc')).toEqual([': Must have at least 5 characters']);
  });

  test("quotes the author in a union's reason", async () => {
    const body = z.union([z.object({ a: z.string('Kein Text') }), z.null()]);
    expect(await shownIssues(body, { a: 1 })).toEqual([
      ': Does not match any of the allowed forms: a: Kein Text',
    ]);
  });
});

test('a message that a function makes is left to the server, and the function is not called', async () => {
  const translate = vi.fn(() => 'Zu kurz');
  const schema = schemaOf(z.string().min(2, { error: () => translate() }));
  expect(await issuesOf(createAjvValidator(), schema, 'a')).toEqual([
    ': Must have at least 2 characters',
  ]);
  expect(translate).not.toHaveBeenCalled();
});

test('a message in a variable may change, so it is left to the server', () => {
  const current = 'Zu kurz';
  const message = (error) => schemaOf(z.string().min(2, { error }))['x-messages'];
  expect(message(() => current)).toBeUndefined();
  expect(message(() => 'Zu kurz')).toMatchObject([{ message: 'Zu kurz' }]);
});

test('a message changes no document', () => {
  const [plain, worded] = [undefined, 'Zu kurz'].map((message) =>
    toJSONSchema(z.object({ a: z.string(message).min(2, message).min(3, message) }, message)),
  );
  expect(worded).toEqual(plain);
});

test('a required header that the browser adds later is not asked for, whatever its message', async () => {
  const headers = z.object({ cookie: z.string('Bitte anmelden') });
  const schemas = withZod({ headers, handle() {} }).jsonSchemas({ purpose: 'validate' });
  await expect(createAjvValidator()({}, schemas)).resolves.toBeUndefined();
});

test('text that is too short for a string option is read as the bigint beside it', async () => {
  const query = v.object({ id: v.union([v.pipe(v.string(), v.minLength(3)), v.bigint()]) });
  const handler = withValibot({ query, handle: (req) => typeof req.valid.query.id });
  expect((await read(handler(get('id=12')))).body).toBe('bigint');
  expect((await read(handler(get('id=123')))).body).toBe('string');
});

describe.each([
  ['compiled', async (_schema, options) => createAjvValidator(options)],
  ['precompiled', precompiled],
])('the messages hook of a validator that is %s', (_, validatorOf) => {
  test('is told the rule of each issue that has no message of its author', async () => {
    const schema = schemaOf(
      z.object({
        name: z.string(),
        code: z.string().min(2),
        price: z.number().multipleOf(0.01),
        at: z.date(),
        own: z.string('Eigene Worte'),
      }),
    );
    const messages = vi.fn(({ keyword }) => (keyword === 'required' ? 'Pflichtfeld' : undefined));
    const validate = await validatorOf(schema, { messages });
    const issues = await issuesOf(validate, schema, { code: 'a', price: 0.001, at: 'soon' });
    expect(issues).toEqual([
      'name: Pflichtfeld',
      'own: Eigene Worte',
      'code: Must have at least 2 characters',
      'price: Must be a multiple of 0.01',
      'at: Must be a valid date in ISO 8601 format, such as 2026-03-04',
    ]);
    expect(messages.mock.calls.map(([issue]) => issue)).toMatchObject([
      { in: 'body', path: ['name'], message: 'Is required', params: { missingProperty: 'name' } },
      { keyword: 'minLength', params: { limit: 2 } },
      { keyword: 'multipleOf', params: { multipleOf: 0.01 } },
      { keyword: 'x-native', params: { native: 'date' } },
    ]);
  });

  test('is told a length by its keyword, however the library counts it', async () => {
    const body = v.pipe(v.string(), v.minLength(3), v.maxLength(4));
    const schema = withValibot({ body, handle() {} }).jsonSchemas({ purpose: 'validate' }).body;
    const messages = ({ keyword, params }) => `${keyword} ${params.limit}`;
    const validate = await validatorOf(schema, { messages });
    expect(await issuesOf(validate, schema, '😀')).toEqual([': minLength 3']);
    expect(await issuesOf(validate, schema, '😀😀😀')).toEqual([': maxLength 4']);
  });

  test('words a value that cannot be sent, and a part that is missing', async () => {
    const schema = schemaOf(z.object({ n: z.number() }));
    const validate = await validatorOf(schema, { messages: ({ keyword }) => keyword });
    expect(await issuesOf(validate, schema, { n: Number.NaN })).toEqual(['n: encoding']);
    expect(await issuesOf(validate, schema, undefined)).toEqual([': required']);
  });
});

test('messages that is no function is refused', () => {
  expect(() => createAjvValidator({ messages: { required: 'Pflichtfeld' } })).toThrow(
    'Give a function of an issue',
  );
});
