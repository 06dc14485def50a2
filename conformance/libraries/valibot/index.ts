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
import type { Combinator, Logical, Subject } from '../../src/index.js';
import { type Builder, createBuilder, isCustomMessage, TEXTS } from '../rows.js';
import { ACTIONS, USER_ACTIONS } from './actions.js';
import { COMBINATIONS, MESSAGES } from './combinations.js';
import { SCHEMAS, USER_SCHEMAS } from './schemas.js';
import { withMessages } from './worded.js';

type Schema = v.GenericSchema;

const CHAINED =
  'trim() trimEnd() toLowerCase() toUpperCase() toKebabCase() toCamelCase() minLength(2) maxLength(3) notBytes(2) regex(/^[a-z]+$/i) excludes("b") email() decimal()';

/** The adapter with the schemas of a copy of Valibot. What an older one lacks is left out. */
export function createSubject(library: typeof v, isOlder?: boolean): Subject<Schema> {
  // In the code of a schema, `w` is Valibot with a message for every rule.
  const [plain, worded] = [library, withMessages(library)].map(withoutInherited);
  const scope = { v: plain, w: worded, iso, dateSchema, withDefault, mergeStrict };
  const builder = createBuilder<Schema>(scope, isOlder);
  const { build, entries } = builder;
  const chained = CHAINED.split(' ').filter((call) => call.replace(/\(.*/, '') in library);
  const calls = fc.array(fc.constantFrom(...chained), { minLength: 2, maxLength: 4 });
  return {
    name: 'Valibot',
    validate: (schema, value) => schema['~standard'].validate(value),
    explain: explainJSONSchema,
    // The reason of a union may quote such messages, in a sentence of Samewise's.
    isCustomMessage: (message) => isCustomMessage(message) && message.startsWith('«'),
    catalogue: [
      ...entries([...SCHEMAS, ...ACTIONS, ...COMBINATIONS, ...MESSAGES]),
      ...entries([...USER_SCHEMAS, ...USER_ACTIONS], { hasUserCode: true }),
    ],
    leaves: fc.tuple(fc.constantFrom('v', 'w'), calls).map(([name, chain]) => {
      const stages = ['string()', ...chain].map((call) => `${name}.${call}`);
      const source = `v.pipe(${stages.join(', ')})`;
      return { source, schema: build(source), values: TEXTS };
    }),
    combinators: combinatorsOf(builder),
    http: { wrap: withValibot as never, fromLogical: (logical) => build(sourceOf(logical)) },
  };
}

export const subject: Subject<Schema> = createSubject(v);

/** An older version has no action `toString`, and must not seem to. */
function withoutInherited(library: object): object {
  return Object.assign(Object.create(null), library);
}

function combinatorsOf(builder: Builder<Schema>): Combinator<Schema>[] {
  const nest: typeof builder.combinator = (template, values) => {
    const made = builder.combinator(template, values);
    // A sync schema cannot hold an async one.
    const schema: typeof made.schema = (...children) =>
      children.some(({ async }) => async) ? undefined : made.schema(...children);
    return { ...made, schema };
  };
  return [
    nest('v.object({ a: A })', (a) => [{ a }, {}]),
    nest('v.strictObject({ a: A, b: v.optional(B) })', (a, b) => [{ a, b }, { a }, { a, b, c: 1 }]),
    nest('v.objectWithRest({ a: A }, B)', (a, b) => [
      { a, b },
      { a: b, b: a },
    ]),
    nest('v.pipe(v.array(A), v.maxLength(2))', (a) => [[a], [], [a, a, a]]),
    nest('v.tuple([A, B])', (a, b) => [[a, b], [a], [a, b, b]]),
    nest('v.strictTuple([A])', (a) => [[a], [a, a], []]),
    nest('v.tupleWithRest([A], B)', (a, b) => [[a, b], [a], []]),
    nest('v.record(v.string(), A)', (a) => [{ a }, {}]),
    nest('v.union([A, B])', (a, b) => [a, b]),
    nest(
      'v.variant("k", [v.object({ k: v.literal(1), a: A }), v.object({ k: v.literal(2), a: B })])',
      (a, b) => [
        { k: 1, a },
        { k: 2, a: b },
        { k: 3, a },
      ],
    ),
    nest('v.intersect([v.object({ a: A }), v.object({ b: B })])', (a, b) => [{ a, b }, { a }]),
    nest('v.intersect([A, B])', (a, b) => [a, b]),
    nest('v.pipe(A, B)', (a, b) => [a, b]),
    nest('v.optional(A)', (a) => [a, undefined]),
    nest('v.nullable(A)', (a) => [a, null]),
    nest('v.nonNullish(A)', (a) => [a, null]),
    nest('v.fallback(A, null)', (a) => [a, 'other']),
    nest('v.lazy(() => A)', (a) => [a]),
    nest('v.pipe(A, v.check((value) => value !== "ab"))', (a) => [a]),
    nest('w.strictObject({ a: A })', (a) => [{ a }, {}, { a, b: 1 }]),
    nest('w.union([A, B])', (a, b) => [a, b]),
    nest('v.message(v.array(A), "«Inherited»")', (a) => [[a], a]),
  ];
}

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
