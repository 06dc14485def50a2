import { createAjvValidator } from '@samewise/ajv-client';
import { explainJSONSchema, IntersectionType, toStandardSchema } from '@samewise/dto';
import * as current from 'class-validator';
import * as oldest from 'class-validator-0.14.0';
import * as older from 'class-validator-0.14.1';
import { expect, test } from 'vitest';
import { runCatalogue } from './suite.js';

/** What the server and the client say of a body, and the rules that are lost. */
async function judge(dto, body) {
  const { schema, losses } = explainJSONSchema(dto, { purpose: 'validate' });
  const { issues } = await toStandardSchema(dto)['~standard'].validate(body);
  const client = await createAjvValidator()({ body }, { body: schema }).then(
    () => true,
    () => false,
  );
  return { server: !issues, client, lost: losses.map(({ rule }) => rule) };
}

function classWith(...decorators) {
  class Sample {}
  for (const decorate of decorators) decorate(Sample.prototype, 'a');
  return Sample;
}

test('the adapter agrees with a second copy of 0.14.0', async () => {
  await runCatalogue(oldest, '0.14.0');
});

test.each([
  ['IsUUID', [], '919108f7-52d1-0320-1bac-f847db4148a8', true],
  ['IsPort', [], '080', true],
  ['IsJWT', [], 'e30.e30', true],
  ['MinLength', [2], '❤️', true],
  ['IsISO4217CurrencyCode', [], 'HRK', true],
  ['IsNotEmptyObject', [{ nullable: true }], { b: null }, false],
])('@%s is exact for each of two copies in one process', async (name, args, a, isValidBefore) => {
  for (const copy of [current, oldest, current]) {
    const isValid = copy === oldest ? isValidBefore : !isValidBefore;
    const found = await judge(classWith(copy[name](...args)), { a });
    expect(found).toEqual({ server: isValid, client: isValid, lost: [] });
  }
});

test('under an older validator.js, only the emails on which it differs are left to the server', async () => {
  const dto = classWith(older.IsEmail());
  const lost = ['isEmail'];
  expect(await judge(dto, { a: '"ab@example.com' })).toEqual({ server: true, client: true, lost });
  expect(await judge(dto, { a: 'a..b@example.com' })).toEqual({
    server: false,
    client: false,
    lost,
  });
});

test('an @IsOptional with no name yields to a class that requires the property', async () => {
  const optional = classWith(oldest.IsOptional(), oldest.IsString());
  expect(await judge(optional, { a: null })).toEqual({ server: true, client: true, lost: [] });
  const both = IntersectionType(optional, classWith(current.MinLength(1)));
  expect(await judge(both, {})).toEqual({ server: false, client: false, lost: [] });
});
