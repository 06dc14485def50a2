import { explainJSONSchema, withArk } from '@samewise/arktype';
import type { type } from 'arktype';
import fc from 'fast-check';
import type { Combinator, Subject } from '../../src/index.js';
import { createBuilder, TEXTS } from '../rows.js';
import { KEYWORDS } from './keywords.js';
import { fromLogical } from './logical.js';
import { CUSTOM_MESSAGE, MESSAGES, wordEach } from './messages.js';
import { PIPES, RULES, USER_CODE } from './rules.js';
import { STRUCTURES } from './structures.js';

const CHAINED = [
  ...['trim', 'lower', 'upper', 'capitalize', 'normalize.NFD', 'email'].map(
    (name) => `string.${name}`,
  ),
  'string >= 2',
  'string <= 3',
  '/^[a-z]+$/',
];

/** The subject for one copy of ArkType. `scope` holds the names that the catalogue's code may use. */
export function createSubject(
  scope: { type: typeof type; [name: string]: unknown },
  isOlder?: boolean,
): Subject<type.Any> {
  const builder = createBuilder<type.Any>({ ...scope, wordEach }, isOlder);
  const combinator = (...given: Parameters<typeof builder.combinator>): Combinator<type.Any> =>
    skippingRefused(builder.combinator(...given));
  const piping: typeof combinator = (...given) => skippingDisjoint(combinator(...given));
  return {
    name: 'ArkType',
    validate: (schema, value) => schema['~standard'].validate(value),
    explain: explainJSONSchema,
    isCustomMessage: (message) => CUSTOM_MESSAGE.test(message),
    catalogue: [
      ...builder.entries([...KEYWORDS, ...RULES, ...PIPES, ...STRUCTURES, ...MESSAGES]),
      ...builder.entries(USER_CODE, { hasUserCode: true }),
    ],
    leaves: fc.array(fc.constantFrom(...CHAINED), { minLength: 2, maxLength: 4 }).map((stages) => {
      const source = `type('${stages.join(`').to('`)}')`;
      return { source, schema: builder.build(source), values: TEXTS };
    }),
    combinators: [
      combinator('type({ a: A })', (a) => [{ a }, {}]),
      combinator(`type({ '+': 'reject', a: A, 'b?': B })`, (a, b) => [
        { a, b },
        { a },
        { a, c: 1 },
      ]),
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
      combinator(`A.configure({ message: '«Whole»' })`, (a) => [a]),
      combinator(`A.describe('«a thing»')`, (a) => [a]),
      combinator('wordEach(A)', (a) => [a]),
      combinator('type({ a: A }).or({ b: B })', (a, b) => [{ a }, { b }, { a: b }, {}]),
      combinator('type({ a: A, b: B }).or({ a: B, c: A })', (a, b) => [
        { a, b },
        { a: b, c: a },
        { a },
        { a: b },
      ]),
      piping('type({ a: A }).to({ a: B })', (a, b) => [{ a }, { a: b }]),
      piping('A.array().to(B.array())', (a, b) => [[a], [b]]),
      combinator(`A.narrow((value) => value !== 'ab')`, (a) => [a]),
    ],
    http: { wrap: withArk as never, fromLogical: (logical) => fromLogical(logical, scope.type) },
  };
}

/** ArkType refuses to build a type that nothing can satisfy, or whose result is in doubt. */
function skippingRefused(combinator: Combinator<type.Any>): Combinator<type.Any> {
  return {
    ...combinator,
    schema(...children) {
      try {
        const schema = combinator.schema(...children);
        // A union is only checked once it is looked at.
        return schema?.expression === undefined ? undefined : schema;
      } catch (error) {
        if (error instanceof Error && error.name === 'ParseError') return undefined;
        throw error;
      }
    },
  };
}

/**
 * Inside a container, ArkType does not notice that no result of one type can pass the next. Nor
 * does anyone pipe a list or a date into a plain object, though it would pass.
 */
function skippingDisjoint(combinator: Combinator<type.Any>): Combinator<type.Any> {
  function fits({ out }: type.Any, { in: next }: type.Any): boolean {
    const isInstance = out.extends('unknown[] | Date | Blob');
    return isInstance ? next.extends(out) : out.overlaps(next);
  }
  return skippingRefused({
    ...combinator,
    schema: (first, next) => (fits(first, next) ? combinator.schema(first, next) : undefined),
  });
}
