import 'reflect-metadata';
import { createAjvValidator } from '@samewise/ajv-client';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FUZZ } from '../support/fuzz.js';
import { connect } from './connect.js';
import { LIBRARIES } from './libraries.js';

const awkward = fc.constantFrom(
  ...['\n', '\r', '\r\n', ' ', '+', '&', '=', '%', '%22', '%0A', '"', "'", '\\', '/', ';', ','],
  ...['[', ']', '{', '--', '0', '1', 'null', 'true', '\ufeff', '\0', 'é', '😀'],
);
const character = fc.string({ unit: 'binary', minLength: 1, maxLength: 1 });
const text = fc.string({ unit: fc.oneof(awkward, awkward, character), maxLength: 6 });
// Neither JSON nor `String` writes the sign of a zero.
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const date = fc.date({ noInvalidDate: true });
const bigint = fc.bigInt();
const few = (item) => fc.array(item, { maxLength: 3 });
const plain = (model, requiredKeys?) => fc.record(model, { requiredKeys, noNullPrototype: true });

const row = plain({ label: text, amounts: few(number) });
const fields = {
  text,
  number,
  flag: fc.boolean(),
  date,
  bigint,
  texts: few(text),
  dates: few(date),
  nullable: fc.option(text),
  row,
  rows: few(row),
};
const value = plain({ ...fields, optional: number }, Object.keys(fields));
const file = fc
  .tuple(fc.uint8Array(), text, fc.constantFrom('image/png', 'text/plain', 'application/json'))
  .map(([bytes, name, type]) => new File([bytes], `${name}.bin`, { type }));
const upload = fc.tuple(value, plain({ file, files: few(file) })).map(([a, b]) => ({ ...a, ...b }));
const params = plain({ text: text.filter((id) => !/^\.{0,2}$/.test(id)), number, date, bigint });

/** A value with no classes but `Date`, and with its files read. */
async function comparable(value) {
  if (value instanceof File) return [value.name, value.type, await value.bytes()];
  if (Array.isArray(value)) return Promise.all(value.map(comparable));
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  const entries = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(await comparable(entries));
}

describe.each(Object.entries(LIBRARIES))('with %s', (_, { wrap, schemas }) => {
  const urlencoded = 'application/x-www-form-urlencoded';
  test.each([
    ['a query', 'query', value, { query: schemas.value }],
    ['a JSON body', 'body', value, { body: schemas.value }],
    ['an urlencoded form', 'body', value, { body: schemas.value, contentType: urlencoded }],
    ['a form with files', 'body', upload, { body: schemas.upload, isForm: true }],
    [
      'a path',
      'params',
      params,
      { params: schemas.params, route: 'POST /{text}/{number}/{date}/{bigint}' },
    ],
  ])('%s passes the check and arrives as it was passed', async (_, part, values, options) => {
    let received: unknown;
    const take = wrap({
      route: 'POST /take',
      ...options,
      handle(req) {
        received = req.valid[part];
      },
    });
    const client = await connect({ take }, { validateOnClient: createAjvValidator() });
    const property = fc.asyncProperty(values, async (sent) => {
      received = undefined;
      await client.take({ [part]: sent });
      expect(await comparable(received)).toStrictEqual(await comparable(sent));
    });
    await fc.assert(property, { ...FUZZ, numRuns: Math.ceil(FUZZ.numRuns / 5) });
  });
});
