import * as v from 'class-validator';
import { expect, test } from 'vitest';
import { explainJSONSchema, toJSONSchema } from './converter.js';

function classWith(decorator) {
  class Sample {}
  decorator(Sample.prototype, 'a');
  return Sample;
}

test.each([
  ['IsEmail'],
  ['IsEmail', { allow_display_name: true, message: 'Unread' }],
  ['IsUrl'],
  ['IsUrl', { require_tld: false, protocols: ['http', 'https', 'ftp', 'ws'] }],
  ['IsFQDN'],
  ['IsUUID'],
  ['IsIP'],
  ['IsDateString'],
  ['IsISO8601'],
  ['IsRFC3339'],
  ['IsJSON'],
  ['MinLength', 2],
  ['Length', 2, 9],
  ['IsDivisibleBy', 3],
  ['IsLatitude'],
  ['IsLongitude'],
  ['IsNotEmptyObject'],
])('errorMode lets by the usual way to state %s %j', (name, ...args) => {
  const dto = classWith(Reflect.get(v, name)(...args));
  expect(explainJSONSchema(dto).losses).toMatchObject([{ path: ['a'], approximate: true }]);
  for (const typeMode of ['input', 'output'])
    expect(() => toJSONSchema(dto, { typeMode, errorMode: 'throw' })).not.toThrow();
});

test.each([
  ['IsEmail', { host_blacklist: ['example.com'] }],
  ['IsEmail', { allow_utf8_local_part: false }],
  ['IsUrl', { protocols: ['https'] }],
  ['IsUrl', { require_protocol: true }],
  ['IsUrl', { max_allowed_length: 20 }],
])('errorMode acts on an option that is not stated: %s %j', (name, options) => {
  const [option] = Object.keys(options);
  const dto = classWith(Reflect.get(v, name)(options));
  expect(() => toJSONSchema(dto, { errorMode: 'throw' })).toThrow(`No keyword states ${option}.`);
});

test('the defaults that validator.js writes into the options are no loss', () => {
  const dto = classWith(v.IsUrl({}));
  v.validateSync(Object.assign(new dto(), { a: 'https://example.com' }));
  expect(() => toJSONSchema(dto, { errorMode: 'throw' })).not.toThrow();
});
