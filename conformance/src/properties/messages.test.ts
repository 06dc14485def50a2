import { afterEach, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { entry, faultsOf, INPUT, lossAt, tampered } from '../../libraries/plain.js';
import { isCustomMessage } from '../../libraries/rows.js';

const generator = vi.hoisted(() => ({ edit: undefined }));

vi.mock('../../../packages/ajv-client/src/precompile.js', async (importOriginal) => {
  const { precompile } = await importOriginal();
  return { precompile: (...given) => (generator.edit ?? String)(precompile(...given)) };
});

afterEach(() => {
  generator.edit = undefined;
});

const FORM = entry(
  'form',
  z.object({
    code: z
      .string({ error: ({ code }) => (code === 'invalid_type' ? '«Text»' : undefined) })
      .min(3, '«Short»')
      .regex(/^a/, '«Start»')
      .max(5),
    note: z.string(),
  }),
  [{ code: 'abc', note: '' }],
  ['a', 'bcd', 'b', 'abcdef', 1].map((code) => ({ code, note: '' })),
);

const TYPE = { keyword: 'type', message: '«Text»' };
const SHORT = { keyword: 'minLength', message: '«Short»', order: 1 };
const START = { keyword: 'pattern', message: '«Start»', order: 2 };
const ALL = [TYPE, SHORT, START];

/** The faults of a converter that gives `code` these messages. */
function faultsWith(messages, edit = () => {}) {
  const changes = tampered(FORM, INPUT, (schema, losses) => {
    schema['x-messages'] = [{ keyword: 'required', key: 'code', message: '«Text»' }];
    schema.properties.code['x-messages'] = messages;
    edit(schema, losses);
  });
  // Zod measures a list too, and words that with the message for a string.
  const validate = (schema, value) => {
    if (Array.isArray(value?.code)) throw new Error('Left out');
    return schema['~standard'].validate(value);
  };
  return faultsOf({ ...changes, validate, isCustomMessage }, { properties: ['messages'] });
}

const saying = (text) => [{ property: 'messages', message: expect.stringContaining(text) }];

test('a converter that carries each message has no fault', async () => {
  expect(await faultsWith(ALL)).toEqual([]);
});

test.each([
  ['is dropped', [TYPE, START], 'A message is missing at ["code"]'],
  ['is changed', [TYPE, SHORT, { ...START, message: '«Begin»' }], 'A message is missing'],
  ['is out of order', [TYPE, { ...SHORT, order: 3 }, START], 'Another message comes first'],
  ['words another rule', [...ALL, { ...SHORT, keyword: 'maxLength' }], 'of another rule'],
])('a message that %s is a fault', async (_, messages, problem) => {
  expect(await faultsWith(messages)).toMatchObject(saying(problem));
});

test('a message for a missing key is held to the server too', async () => {
  const faults = await faultsWith(ALL, (schema) => delete schema['x-messages']);
  expect(faults).toMatchObject(saying('A message is missing at ["code"]'));
});

test('a message on a member that the library takes is a fault', async () => {
  const faults = await faultsWith(ALL, ({ properties }) => {
    Object.assign(properties.note, { minLength: 1, 'x-messages': [SHORT] });
  });
  expect(faults).toMatchObject(saying('The library takes the value at ["note"]'));
});

test('a loss excuses a message at its own path, but not that of the type', async () => {
  const losing = (path) => (schema, losses) => {
    delete schema.properties.code.pattern;
    losses.push(lossAt(...path));
  };
  expect(await faultsWith(ALL, losing(['code']))).toEqual([]);
  expect(await faultsWith(ALL, losing(['note']))).toHaveLength(1);
  expect(await faultsWith(ALL, losing([]))).toHaveLength(1);
  expect(await faultsWith([SHORT], losing(['code']))).toMatchObject(saying('["«Text»"]'));
});

test('a precompiled validator that shows another message is a fault', async () => {
  generator.edit = (code) => code.replaceAll('«Short»', 'Short');
  expect(await faultsWith(ALL)).toMatchObject(saying('but a precompiled one'));
});
