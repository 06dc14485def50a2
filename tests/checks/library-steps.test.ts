import 'reflect-metadata';
import { type } from 'arktype';
import { plainToInstance, Type } from 'class-transformer';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { STEP_VECTORS } from './vectors.js';

// Each rule gives the library's result or throws, and gives nothing for a value that is not its to change.

/** These only prepare a value for a rule, so no library hands out their result. */
const OUR_OWN = [
  'fileFacts',
  'itemsByIndex',
  'removeSeparators',
  'replaceMatches',
  'toBoundedNumber',
];
/** These are of an older release, to which `tests/versions` holds them. */
const OLDER = ['changeCaseByUnit'];

const isText = (value) => typeof value === 'string';
const on = (isChanged, change) => (value) => (isChanged(value) ? change(value) : undefined);
const zod = (schema) => (value) => schema.parse(value);
const valibot =
  (...actions) =>
  (value) =>
    v.parse(v.pipe(v.any(), ...actions), value);
const ark = (definition) => (value) => type(definition).assert(value);

/** JavaScript reads a time with no offset as local. The server has revived it by then. */
const isZoned = (value) => !isText(value) || !/T[\d:]+$/.test(value);

const CASES = { _: v.toSnakeCase, '-': v.toKebabCase, 0: v.toPascalCase, 1: v.toCamelCase };
const NATIVES = { bigint: BigInt, date: (text) => new Date(text) };
const CASTS = { string: String, number: Number, boolean: Boolean, date: Date };

const RULES = {
  trim: () => on(isText, zod(z.string().trim())),
  trimStart: () => on(isText, valibot(v.trimStart())),
  trimEnd: () => on(isText, valibot(v.trimEnd())),
  toLowerCase: () => on(isText, zod(z.string().toLowerCase())),
  toUpperCase: () => on(isText, zod(z.string().toUpperCase())),
  upperFirstUnit: () => on(isText, ark('string.capitalize')),
  normalize: ({ form }) => on(isText, valibot(v.normalize(form))),
  changeCase: (step) => on(isText, valibot(CASES[step.capitalsFrom ?? step.separator]())),
  slugify: () => on(isText, zod(z.string().slugify())),
  removeUrlSpace: () => on(isText, zod(z.url())),
  href: () => on(isText, zod(z.url({ normalize: true }))),
  parseJSON: () => on(isText, valibot(v.parseJson())),
  readIsoOrEngineDate: () => on(isText, ark('string.date.parse')),
  toNumber: () => ark(type.unknown.pipe(Number)),
  toText: () => valibot(v.toString()),
  toBoolean: () => zod(z.coerce.boolean()),
  toBigInt: () => zod(z.coerce.bigint()),
  toDate: () => on(isZoned, zod(z.coerce.date())),
  toFlag({ truthy, falsy, ignoreCase }) {
    if (ignoreCase) return valibot(v.parseBoolean({ truthy, falsy }));
    return zod(z.stringbool({ truthy, falsy, case: 'sensitive' }));
  },
  equalsTrueText: () =>
    on((value) => ['true', 'false'].includes(value), ark('string.boolean.parse')),
  stringifyJSON: ({ space }) => valibot(v.stringifyJson({ space })),
  toJSONText: () => on(type('object.json').allows, ark('object.json.stringify')),
  clamp({ min, max, native }) {
    const revive = NATIVES[native] ?? ((value) => value);
    const actions = [min && v.toMinValue(revive(min)), max && v.toMaxValue(revive(max))];
    return (value) => {
      const given = revive(value);
      const result = valibot(...actions.filter(Boolean))(given);
      // A date that stays keeps the spelling that it came in.
      return result === given ? value : result;
    };
  },
  castItems({ to, clamp }) {
    class Holder {}
    Type(() => CASTS[to])(Holder.prototype, 'value');
    // The library throws on an object with no text, and has no use for `clamp`.
    const isCast = (value) => !clamp && !(value instanceof File) && value?.toString !== 1;
    return on(isCast, (value) => plainToInstance(Holder, { value }).value);
  },
  mapMembers({ members, others }) {
    const schemaOf = ([step]) => {
      if (!step) return z.any();
      const change = (value) => RULES[step.name](step)(value);
      return z.any().transform(change);
    };
    const shape = members.map(([key, steps]) => [key, schemaOf(steps).optional()]);
    const object = z.object(Object.fromEntries(shape));
    return (value) => {
      if (Array.isArray(value)) return z.array(schemaOf(others)).parse(value);
      if (!(value instanceof Object)) return undefined;
      return (others ? object.catchall(schemaOf(others)) : object).parse(value);
    };
  },
  listToObject: () => on(Array.isArray, valibot(v.looseObject({}))),
  liftToList: () => ark('Array.liftFrom<unknown>'),
};

function asItTravels(value) {
  if (Array.isArray(value)) return value.map(asItTravels);
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date';
  return typeof value === 'bigint' ? String(value) : value;
}

test('each step has a library behind it, or is our own', () => {
  const names = [...Object.keys(RULES), ...OUR_OWN, ...OLDER];
  expect(names.sort()).toEqual(Object.keys(STEP_VECTORS).sort());
});

test.each(Object.keys(RULES))('a library agrees with the vectors of %s', (name) => {
  let compared = 0;
  for (const { step, gives, fails } of STEP_VECTORS[name]) {
    const change = RULES[name](step);
    for (const value of fails) expect.soft(() => change(value), JSON.stringify(value)).toThrow();
    for (const [value, expected] of gives) {
      const result = change(value);
      if (result === undefined) continue;
      expect.soft(asItTravels(result), JSON.stringify([step, value])).toStrictEqual(expected);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(1);
});
