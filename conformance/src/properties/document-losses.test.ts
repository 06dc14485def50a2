import { explainJSONSchema } from '@samewise/zod';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { entry, faultsOf, lossAt, ORDER, tampered } from '../../libraries/plain.js';
import { DATE, file } from '../../libraries/rows.js';

const DOCUMENT = { typeMode: 'input', purpose: 'document' };
const OPTIONS = { properties: ['document-loss-listed'] };

/** The faults of a document that says only this of a member. */
function faultsWith(member, valid, invalid, documented, listed = []) {
  const holding = (values) => values.map((a) => ({ a }));
  const only = entry('holder', z.object({ a: member }), holding(valid), holding(invalid));
  const edit = (schema, losses) => {
    schema.properties.a = documented;
    losses.splice(0, Infinity, ...listed);
  };
  return faultsOf(tampered(only, DOCUMENT, edit, explainJSONSchema), OPTIONS);
}

test('a rule that a document drops needs a loss at its path', async () => {
  const listing = (...listed) =>
    tampered(ORDER, DOCUMENT, (schema, losses) => {
      delete schema.properties.count.maximum;
      losses.push(...listed);
    });
  expect(await faultsOf(listing())).toMatchObject([
    { property: 'document-loss-listed', value: { count: 11 } },
  ]);
  expect(await faultsOf(listing(lossAt()))).toHaveLength(1);
  expect(await faultsOf(listing(lossAt('count')))).toEqual([]);
});

test('a format that takes more than the rule needs a loss', async () => {
  const given = [z.string().regex(/@a\.de$/), ['b@a.de'], ['b@b.de']];
  const email = { type: 'string', format: 'email' };
  expect(await faultsWith(...given, email)).toHaveLength(1);
  expect(await faultsWith(...given, email, [lossAt('a')])).toEqual([]);
});

test('a date is a date-time with no loss, though a leap second is not read', async () => {
  const dateTime = { type: 'string', format: 'date-time' };
  expect(await faultsWith(z.date(), [DATE], ['1998-12-31T23:59:60Z'], dateTime)).toEqual([]);
  expect(await faultsWith(z.date(), [DATE], ['a'], { type: 'string' })).toHaveLength(1);
  const recent = z.date().min(new Date(DATE));
  expect(await faultsWith(recent, [DATE], ['2000-01-01T00:00:00Z'], dateTime)).toHaveLength(1);
});

test('a date needs no loss for the white space that only ajv-formats takes for a T', async () => {
  const dateTime = { type: 'string', format: 'date-time' };
  const parted = ['\t', '\u2028'].map((space) => DATE.replace('T', space));
  expect(await faultsWith(z.date(), [DATE], parted, dateTime)).toEqual([]);
});

test('a file is a binary string with no loss, but its rules must be stated or listed', async () => {
  const binary = { type: 'string', format: 'binary' };
  const image = [z.file().mime(['image/png']), [file(1, 'image/png')], [file(1)]];
  expect(await faultsWith(z.file(), [file(1)], ['a'], binary)).toEqual([]);
  expect(await faultsWith(...image, { ...binary, contentMediaType: 'image/png' })).toEqual([]);
  expect(await faultsWith(...image, binary)).toHaveLength(1);
  expect(await faultsWith(z.file().max(1), [file(1)], [file(2)], binary)).toHaveLength(1);
});
