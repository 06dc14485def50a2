import type { JSONSchema } from '@samewise/core';
import {
  dateSchema,
  explainJSONSchema,
  iso,
  mergeStrict,
  withDefault,
  withValibot,
} from '@samewise/valibot';
import { toJsonSchema } from '@valibot/to-json-schema';
import fc from 'fast-check';
import * as v from 'valibot';
import type { Logical, Subject } from '../../src/index.js';
import { createBuilder, TEXTS } from '../rows.js';
import { ACTIONS, USER_ACTIONS } from './actions.js';
import { SCHEMAS, USER_SCHEMAS } from './schemas.js';

const builder = createBuilder<v.GenericSchema>({ v, iso, dateSchema, withDefault, mergeStrict });
const { build, entries } = builder;

/** A sync schema cannot hold an async one. */
const combinator: typeof builder.combinator = (template, values) => {
  const made = builder.combinator(template, values);
  return {
    ...made,
    schema: (...children) =>
      children.some(({ async }) => async) ? undefined : made.schema(...children),
  };
};

const CHAINED =
  'trim() trimEnd() toLowerCase() toUpperCase() toKebabCase() toCamelCase() minLength(2) maxLength(3) notBytes(2) regex(/^[a-z]+$/i) excludes("b") email() decimal()';

export const subject: Subject<v.GenericSchema> = {
  name: 'Valibot',
  validate: (schema, value) => schema['~standard'].validate(value),
  explain: explainJSONSchema,
  catalogue: [
    ...entries([...SCHEMAS, ...ACTIONS]),
    ...entries([...USER_SCHEMAS, ...USER_ACTIONS], { hasUserCode: true }),
  ],
  leaves: fc
    .array(fc.constantFrom(...CHAINED.split(' ')), { minLength: 2, maxLength: 4 })
    .map((calls) => {
      const source = `v.pipe(v.string(), v.${calls.join(', v.')})`;
      return { source, schema: build(source), values: TEXTS };
    }),
  combinators: [
    combinator('v.object({ a: A })', (a) => [{ a }, {}]),
    combinator('v.strictObject({ a: A, b: v.optional(B) })', (a, b) => [
      { a, b },
      { a },
      { a, b, c: 1 },
    ]),
    combinator('v.objectWithRest({ a: A }, B)', (a, b) => [
      { a, b },
      { a: b, b: a },
    ]),
    combinator('v.pipe(v.array(A), v.maxLength(2))', (a) => [[a], [], [a, a, a]]),
    combinator('v.tuple([A, B])', (a, b) => [[a, b], [a], [a, b, b]]),
    combinator('v.strictTuple([A])', (a) => [[a], [a, a], []]),
    combinator('v.tupleWithRest([A], B)', (a, b) => [[a, b], [a], []]),
    combinator('v.record(v.string(), A)', (a) => [{ a }, {}]),
    combinator('v.union([A, B])', (a, b) => [a, b]),
    combinator(
      'v.variant("k", [v.object({ k: v.literal(1), a: A }), v.object({ k: v.literal(2), a: B })])',
      (a, b) => [
        { k: 1, a },
        { k: 2, a: b },
        { k: 3, a },
      ],
    ),
    combinator('v.intersect([v.object({ a: A }), v.object({ b: B })])', (a, b) => [
      { a, b },
      { a },
    ]),
    combinator('v.intersect([A, B])', (a, b) => [a, b]),
    combinator('v.pipe(A, B)', (a, b) => [a, b]),
    combinator('v.optional(A)', (a) => [a, undefined]),
    combinator('v.nullable(A)', (a) => [a, null]),
    combinator('v.nonNullish(A)', (a) => [a, null]),
    combinator('v.fallback(A, null)', (a) => [a, 'other']),
    combinator('v.lazy(() => A)', (a) => [a]),
    combinator('v.pipe(A, v.check((value) => value !== "ab"))', (a) => [a]),
  ],
  http: { wrap: withValibot as never, fromLogical: (logical) => build(sourceOf(logical)) },
};

export const stock: Subject<v.GenericSchema> = {
  ...subject,
  explain: (schema) => ({
    schema: toJsonSchema(schema, { target: 'draft-2020-12', typeMode: 'input' }) as JSONSchema,
    losses: [],
  }),
};

function sourceOf(logical: Logical): string {
  switch (logical.type) {
    case 'string':
      return `v.pipe(v.string(), v.minLength(${logical.minLength ?? 0}), v.maxLength(${logical.maxLength ?? Infinity}))`;
    case 'number':
    case 'integer': {
      const { type, minimum = -Infinity, maximum = Infinity } = logical;
      return `v.pipe(v.number(), v.${type === 'number' ? 'finite' : type}(), v.minValue(${minimum}), v.maxValue(${maximum}))`;
    }
    case 'enum':
      return `v.picklist(${JSON.stringify(logical.values)})`;
    case 'array':
      return `v.array(${sourceOf(logical.items)})`;
    case 'object': {
      const members = Object.entries(logical.properties).map(
        ([key, { schema, isOptional, isNullable }]) => {
          const member = isNullable ? `v.nullable(${sourceOf(schema)})` : sourceOf(schema);
          return `${JSON.stringify(key)}: ${isOptional ? `v.optional(${member})` : member}`;
        },
      );
      return `v.object({ ${members.join(', ')} })`;
    }
    default:
      return `v.${logical.type}()`;
  }
}
