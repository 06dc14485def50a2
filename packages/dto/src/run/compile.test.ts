import * as transformer from 'class-transformer';
import * as validator from 'class-validator';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from './compile.js';

const { Exclude, Expose, plainToInstance, Transform, Type } = transformer;
const { IsArray, IsDefined, IsInt, IsObject, IsOptional, IsString, ValidateNested } = validator;

let calls = [];

/** Notes each call of a function of the user's. */
const noted =
  (name, run) =>
  (...args) => {
    calls.push(name);
    return run(...args);
  };

const custom = (name, validate, options) =>
  validator.ValidateBy(
    {
      name,
      validator: {
        validate: noted(name, validate),
        defaultMessage: () => `$property $value ${name}`,
      },
    },
    options,
  );

const DECORATORS = {
  IsString: (options) => IsString(options),
  IsInt: (options) => IsInt(options),
  IsOptional: (options) => IsOptional(options),
  IsDefined: (options) => IsDefined(options),
  IsArray: () => IsArray(),
  Allow: (options) => validator.Allow(options),
  IsNotEmpty: (options) => validator.IsNotEmpty(options),
  MaxLength: (options) => validator.MaxLength(2, options),
  ValidateIf: (options) =>
    validator.ValidateIf(
      noted('if', (object) => object.b !== 1),
      options,
    ),
  validateIf: (options) =>
    validator.Min(2, { ...options, validateIf: noted('rule if', (object) => object.c !== 'x') }),
  Custom: (options) => custom('custom', (value) => value !== 'x', options),
  Async: (options) => custom('async', async (value) => value !== 2, options),
  Number: () => Type(() => Number),
  Date: () => Type(() => Date),
  Transform: ({ groups }) =>
    Transform(
      noted('transform', ({ value }) => (value === 'x' ? 1 : value)),
      { groups },
    ),
  Double: () =>
    Transform(({ value }) => (typeof value === 'number' ? value * 2 : value), {
      toClassOnly: true,
    }),
  Expose: ({ groups }) => Expose({ groups, since: 2 }),
  Rename: () => (prototype, name) => Expose({ name: `_${name}` })(prototype, name),
  Exclude: ({ each }) => Exclude({ toPlainOnly: each }),
};

const scope = fc.oneof(
  { arbitrary: fc.constant({}), weight: 3 },
  fc.record(
    { each: fc.boolean(), groups: fc.constant(['g']), always: fc.boolean() },
    { requiredKeys: [] },
  ),
);
const keys = fc.constantFrom('a', 'b', 'c');
const scalar = fc.constantFrom(1, 1, 2, 'x', 'ab', 'ab', '3', '', null, true);

const { spec } = fc.letrec((tie) => ({
  spec: fc.record({
    parent: fc.option(tie('spec'), { freq: 2, maxDepth: 2, depthIdentifier: 'class' }),
    fields: fc.dictionary(
      keys,
      fc.record({
        uses: fc.array(fc.tuple(fc.constantFrom(...Object.keys(DECORATORS)), scope), {
          minLength: 1,
          maxLength: 3,
        }),
        initial: fc.option(scalar, { freq: 2, nil: undefined }),
      }),
      { maxKeys: 2 },
    ),
    nested: fc.option(
      fc.record({
        types: fc.array(tie('spec'), { minLength: 1, maxLength: 2 }),
        isKept: fc.boolean(),
        isObject: fc.boolean(),
      }),
      { freq: 2, maxDepth: 2, depthIdentifier: 'class' },
    ),
  }),
}));

function classOf({ parent, fields, nested }) {
  class Sample extends (parent ? classOf(parent) : class {}) {
    constructor() {
      super();
      for (const [name, { initial }] of Object.entries(fields))
        if (initial !== undefined) this[name] = initial;
    }
    method() {}
  }
  // Every class has a rule, as the libraries refuse one that has none.
  IsOptional({ always: true })(Sample.prototype, 'id');
  for (const [name, { uses }] of Object.entries(fields)) {
    for (const [use, options] of uses) DECORATORS[use](options)(Sample.prototype, name);
  }
  if (nested) {
    const [base, subtype] = nested.types.map(classOf);
    const discriminator = subtype && {
      property: 'kind',
      subTypes: [{ name: 'sub', value: subtype }],
    };
    Type(() => base, { discriminator, keepDiscriminatorProperty: nested.isKept })(
      Sample.prototype,
      'n',
    );
    ValidateNested({ always: true })(Sample.prototype, 'n');
    if (nested.isObject) IsObject()(Sample.prototype, 'n');
  }
  return Sample;
}

const { input } = fc.letrec((tie) => {
  const member = fc.oneof(
    { arbitrary: scalar, weight: 4 },
    fc.array(scalar, { maxLength: 2 }),
    fc.constant({ z: 1, valueOf: 1 }),
  );
  const named = fc.dictionary(
    fc.constantFrom('a', 'b', 'c', 'extra', 'method', '_a', '_b'),
    member,
    { maxKeys: 4 },
  );
  const inner = fc.oneof(
    { maxDepth: 3 },
    scalar,
    tie('input'),
    tie('input'),
    fc.array(tie('input'), { maxLength: 2 }),
  );
  return {
    input: fc
      .tuple(
        named,
        fc.record({ n: inner, kind: fc.constantFrom('sub', 'other') }, { requiredKeys: [] }),
      )
      // Where both names of a property are sent, the libraries take the last and the plan the wire name.
      .filter(([members]) => !Object.keys(members).some((key) => `_${key}` in members))
      .map(([members, more]) => ({ ...members, ...more })),
  };
});

const some = (model) => fc.oneof(fc.constant({}), fc.record(model, { requiredKeys: [] }));
const flags = (...names) => Object.fromEntries(names.map((name) => [name, fc.boolean()]));
const options = fc.record({
  validatorOptions: some({
    ...flags(
      'whitelist',
      'forbidNonWhitelisted',
      'skipMissingProperties',
      'skipNullProperties',
      'skipUndefinedProperties',
      'always',
      'strictGroups',
      'stopAtFirstError',
    ),
    groups: fc.constantFrom(['g'], ['h']),
  }),
  transformOptions: some({
    ...flags(
      'exposeDefaultValues',
      'exposeUnsetFields',
      'excludeExtraneousValues',
      'ignoreDecorators',
      'enableCircularCheck',
    ),
    groups: fc.constant(['g']),
    version: fc.constantFrom(1, 2),
    excludePrefixes: fc.constant(['ex']),
    strategy: fc.constantFrom('exposeAll', 'excludeAll'),
  }),
});

const messagesOf = (errors) =>
  errors.flatMap(({ constraints = {}, children = [] }) => [
    ...Object.values(constraints),
    ...messagesOf(children),
  ]);

test.each([
  ['generated code', true],
  ['the plan alone', false],
])(
  '%s and the libraries agree on results, instances, messages and calls',
  async (_, mayGenerate) => {
    const seen = { accepted: 0, refused: 0 };
    const property = fc.asyncProperty(
      spec,
      options,
      fc.array(input, { minLength: 4, maxLength: 4 }),
      async (shape, chosen, inputs) => {
        const Dto = classOf(shape);
        const validate = compile(Dto, chosen, 'input', { mayGenerate });
        for (const text of inputs.map((each) => JSON.stringify(each))) {
          calls = [];
          const instance = plainToInstance(Dto, JSON.parse(text), chosen.transformOptions);
          const errors = await validator.validate(instance, {
            whitelist: true,
            ...chosen.validatorOptions,
          });
          const theirCalls = calls;

          calls = [];
          const given = JSON.parse(text);
          const { value, issues } = await validate(given);
          expect(JSON.stringify(given)).toBe(text);
          expect(issues === undefined).toBe(errors.length === 0);
          seen[issues ? 'refused' : 'accepted']++;
          if (issues) {
            const messages = messagesOf(errors);
            expect(issues.some(({ message }) => messages.includes(message))).toBe(true);
            expect(calls.length).toBeLessThanOrEqual(theirCalls.length);
          } else {
            expect(value).toStrictEqual(instance);
            expect(calls).toEqual(theirCalls);
          }
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 200 });
    expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(150);
  },
);

test.each([
  '"]; throw 1; //\u2028`',
  "'); throw 1; ('",
  '*/ throw 1; /*',
  '\\',
  '\n\ud800',
  '$0',
  'value',
  'check',
  '0',
  '',
])('the name %j is never taken for code', (name) => {
  class Odd {}
  Object.defineProperty(Odd, 'name', { value: name });
  validator.IsIn([1, name], { message: ({ targetName }) => `In ${targetName}` })(
    Odd.prototype,
    name,
  );
  const validate = compile(Odd, {}, 'input');
  expect({ ...validate({ [name]: 1 }).value }).toEqual({ [name]: 1 });
  expect(validate({}).issues).toEqual([{ path: [name], message: `In ${name}` }]);
});

test('a property that is named by a number is read by its text, as in the library', () => {
  class Pair {
    @IsInt() 0: number;
  }
  expect({ ...compile(Pair, {}, 'input')({ 0: 1 }).value }).toEqual({ 0: 1 });
});
