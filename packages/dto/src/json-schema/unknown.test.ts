import { explainJSONSchema, toStandardSchema } from '@samewise/dto';
import * as v from 'class-validator';
import { expect, test, vi } from 'vitest';
import * as installed from '../metadata/validator-js.js';

vi.mock('../metadata/validator-js.js', async (original) => {
  const actual = await original();
  return { ...actual, isNewerVersion: vi.fn(actual.isNewerVersion) };
});

function classWith(...decorators) {
  class Sample {}
  for (const decorate of decorators) decorate(Sample.prototype, 'a');
  return Sample;
}

function explain(dto) {
  const { schema, losses } = explainJSONSchema(dto, { purpose: 'validate' });
  return { schema: schema.properties.a, lost: losses.map(({ rule }) => rule) };
}

/** A rule as a later class-validator would register it. */
const later = (name, constraints, validate) =>
  v.ValidateBy({ name, constraints, validator: { validate, defaultMessage: () => '$property?' } });

const issuesOf = async (dto, a) =>
  (await toStandardSchema(dto)['~standard'].validate({ a })).issues;
const recordsOf = (dto) =>
  v.getMetadataStorage().getTargetValidationMetadatas(dto, '', false, false);

test.each([
  ['an option', 'isEmail', [{ allow_anything: true }], { type: 'string' }],
  ['options in place of a version', 'isIp', [{ version: 4 }], { type: 'string' }],
  ['an argument', 'maxLength', [0, 'graphemes'], { type: 'string' }],
  ['a first argument', 'isHexColor', [true], { type: 'string' }],
  ['an argument of another kind', 'arrayContains', [1], {}],
  ['a decorator', 'isULID', [], {}],
])('%s that is not known is a loss, and the handler runs it', async (_, name, args, schema) => {
  const dto = classWith(later(name, args, (value) => value === 'x'));
  expect(explain(dto)).toEqual({ schema, lost: [name] });
  expect(await issuesOf(dto, 'x')).toBeUndefined();
  expect(await issuesOf(dto, 'y')).toEqual([{ path: ['a'], message: 'a?' }]);
});

test('validation options in the place of those of a rule are no loss', () => {
  expect(explain(classWith(v.IsEmail({ message: 'Unread' }))).lost).toEqual([]);
});

test('a record with an unknown member is a loss, and the library runs its property', async () => {
  const dto = classWith(v.IsOptional(), v.IsInt(), v.Min(1));
  Object.assign(recordsOf(dto)[2], { severity: 'error' });
  expect(explain(dto).lost).toEqual(['min']);
  expect(await issuesOf(dto, 1)).toBeUndefined();
  expect(await issuesOf(dto, null)).toBeUndefined();
  expect(await issuesOf(dto, 0.5)).toEqual([
    { path: ['a'], message: 'a must be an integer number; a must not be less than 1' },
  ]);
});

test('a record of an unknown kind is a loss', () => {
  const dto = classWith(v.Allow());
  Object.assign(recordsOf(dto)[0], { type: 'laterValidation' });
  expect(explain(dto)).toEqual({ schema: {}, lost: ['laterValidation'] });
});

test('under a newer validator.js, an address keeps only its outline', () => {
  expect(explain(classWith(v.IsUrl())).schema).toHaveProperty('x-checks');
  installed.isNewerVersion.mockReturnValueOnce(true);
  expect(explain(classWith(v.IsUrl()))).toEqual({
    schema: { type: 'string', pattern: '^[^\\s<>]+$', 'x-format': 'url' },
    lost: ['isUrl'],
  });
});

test.each([
  ['(o, v) => { return o[key] !== null && o[key] !== undefined; }', 'a', []],
  ['function(t,n){return null!==t[key]&&void 0!==t[key]}', 'a', []],
  ['(t,n)=>null!=t[key]', 'a', []],
  ['(t,n)=>null!=t[key]', 'other', ['ValidateIf']],
])(
  'a condition with no name is @IsOptional if it does the same: %s for %s',
  (source, key, lost) => {
    const condition = new Function('key', `return ${source}`)(key);
    expect(explain(classWith(v.ValidateIf(condition), v.IsInt())).lost).toEqual(lost);
  },
);
