import { explainJSONSchema, iso, withArk } from '@samewise/arktype';
import type { JSONSchema } from '@samewise/core';
import { fromJsonSchema, ParseError, type } from 'arktype';
import { codec } from 'arktype/codecs';
import fc from 'fast-check';
import type { Combinator, Logical, Subject } from '../../src/index.js';
import { createBuilder, TEXTS } from '../rows.js';
import { KEYWORDS } from './keywords.js';
import { PIPES, RULES, USER_CODE } from './rules.js';
import { STRUCTURES } from './structures.js';

const builder = createBuilder<type.Any>({ type, iso, codec, fromJsonSchema });

const CHAINED = [
  ...['trim', 'lower', 'upper', 'capitalize', 'normalize.NFD', 'email'].map(
    (name) => `string.${name}`,
  ),
  'string >= 2',
  'string <= 3',
  '/^[a-z]+$/',
];

export const subject: Subject<type.Any> = {
  name: 'ArkType',
  validate: (schema, value) => schema['~standard'].validate(value),
  explain: explainJSONSchema,
  catalogue: [
    ...builder.entries([...KEYWORDS, ...RULES, ...PIPES, ...STRUCTURES]),
    ...builder.entries(USER_CODE, { hasUserCode: true }),
  ],
  leaves: fc.array(fc.constantFrom(...CHAINED), { minLength: 2, maxLength: 4 }).map((stages) => {
    const source = `type('${stages.join(' |> ')}')`;
    return { source, schema: builder.build(source), values: TEXTS };
  }),
  combinators: [
    combinator('type({ a: A })', (a) => [{ a }, {}]),
    combinator(`type({ '+': 'reject', a: A, 'b?': B })`, (a, b) => [{ a, b }, { a }, { a, c: 1 }]),
    combinator(`type({ '+': 'delete', a: A, b: 'number = 1' })`, (a) => [{ a, c: 1 }, { b: 2 }]),
    combinator(`type({ '[string]': A })`, (a) => [{ a }, {}]),
    combinator(`type({ '[/^x/]': A, 'b?': B })`, (a, b) => [
      { x: a, b },
      { x: b, y: a },
    ]),
    combinator('A.array().atMostLength(2)', (a) => [[a], [], [a, a, a]]),
    combinator('type([A, B.optional()])', (a, b) => [[a, b], [a], [a, b, b]]),
    combinator(`type([A, '...', B.array()])`, (a, b) => [[a, b], [a], []]),
    combinator(`type(['...', A.array(), B])`, (a, b) => [[a, b], [b], [b, a]]),
    combinator('A.or(B)', (a, b) => [a, b]),
    combinator(`type({ k: '1', a: A }).or({ k: '2', a: B })`, (a, b) => [
      { k: 1, a },
      { k: 2, a: b },
      { k: 3, a },
    ]),
    combinator('type({ a: A }).and({ b: B })', (a, b) => [{ a, b }, { a }]),
    combinator('A.and(B)', (a, b) => [a, b]),
    combinator('A.to(B)', (a, b) => [a, b]),
    combinator(`A.or('null')`, (a) => [a, null]),
    combinator(`A.or('undefined')`, (a) => [a, undefined]),
    combinator(`type({ a: A, 'next?': 'this' })`, (a) => [
      { a, next: { a } },
      { a, next: {} },
    ]),
    combinator(`A.describe('a value')`, (a) => [a]),
    combinator(`A.narrow((value) => value !== 'ab')`, (a) => [a]),
  ],
  http: { wrap: withArk as never, fromLogical },
};

export const stock: Subject<type.Any> = {
  ...subject,
  explain: (schema) => ({
    schema: schema['~standard'].jsonSchema.input({ target: 'draft-2020-12' }) as JSONSchema,
    losses: [],
  }),
};

/** ArkType refuses to build a type that nothing can satisfy, or whose result is in doubt. */
function combinator(
  template: string,
  values: Combinator<type.Any>['values'],
): Combinator<type.Any> {
  const plain = builder.combinator(template, values);
  return {
    ...plain,
    schema(...children) {
      try {
        return plain.schema(...children);
      } catch (error) {
        if (error instanceof ParseError) return undefined;
        throw error;
      }
    },
  };
}

function fromLogical(logical: Logical): type.Any {
  switch (logical.type) {
    case 'string': {
      const long = type.string.atLeastLength(logical.minLength ?? 0);
      return logical.maxLength === undefined ? long : long.atMostLength(logical.maxLength);
    }
    case 'number':
    case 'integer':
      return (logical.type === 'number' ? type.number : type('number.integer & number.safe'))
        .atLeast(logical.minimum ?? -Infinity)
        .atMost(logical.maximum ?? Infinity);
    case 'enum':
      return type.enumerated(...logical.values);
    case 'array':
      return fromLogical(logical.items).array();
    case 'object': {
      const entries = Object.entries(logical.properties).map(([key, property]) => {
        const member = fromLogical(property.schema);
        return [
          property.isOptional ? `${key}?` : key,
          property.isNullable ? member.or('null') : member,
        ];
      });
      return type.raw({ '+': 'delete', ...Object.fromEntries(entries) });
    }
    default:
      return type.raw({ boolean: 'boolean', date: 'Date', file: 'File' }[logical.type]);
  }
}
