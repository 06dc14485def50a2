import { explainJSONSchema, iso, withZod } from '@samewise/zod';
import fc from 'fast-check';
import type * as zod from 'zod';
import type { Combinator, Logical, Subject } from '../../src/index.js';
import { type Builder, createBuilder, isCustomMessage, TEXTS } from '../rows.js';
import { COMBINED } from './combined.js';
import { STRINGS } from './strings.js';
import { STRUCTURES, USER_CODE } from './structures.js';
import { VALUES } from './values.js';

type Zod = typeof zod;
type ZodType = zod.ZodType;

const CHAINED =
  'trim() toLowerCase() toUpperCase() slugify() min(2) max(3) regex(/^[a-z]+$/i) lowercase() includes("b") email()';

/** The subject of one copy of Zod. With `isOlder`, it lacks what that copy cannot build. */
export function createSubject(z: Zod, mini: unknown, isOlder?: boolean): Subject<ZodType> {
  const { build, entries, combinator } = createBuilder<ZodType>({ z, mini, iso }, isOlder);
  const chained = CHAINED.split(' ').filter((call) => call.replace(/\(.*/, '') in z.string());
  return {
    name: 'Zod',
    async validate(schema, value) {
      const { data, error } = await z.safeParseAsync(schema, value);
      return error ? { issues: error.issues } : { value: data };
    },
    explain: explainJSONSchema,
    isCustomMessage,
    catalogue: [
      ...entries([...STRINGS, ...VALUES, ...STRUCTURES, ...COMBINED]),
      ...entries(USER_CODE, { hasUserCode: true }),
    ],
    leaves: fc.array(fc.constantFrom(...chained), { minLength: 2, maxLength: 4 }).map((calls) => {
      const source = `z.string().${calls.join('.')}`;
      return { source, schema: build(source), values: TEXTS };
    }),
    combinators: combinatorsOf(combinator),
    http: { wrap: withZod as never, fromLogical: (logical) => fromLogical(z, logical) },
  };
}

function combinatorsOf(combinator: Builder<ZodType>['combinator']): Combinator<ZodType>[] {
  return [
    combinator('z.object({ a: A })', (a) => [{ a }, {}]),
    combinator('z.strictObject({ a: A, b: z.optional(B) })', (a, b) => [
      { a, b },
      { a },
      { a, b, c: 1 },
    ]),
    combinator('z.object({ a: A }).catchall(B)', (a, b) => [
      { a, b },
      { a: b, b: a },
    ]),
    combinator('z.array(A).max(2)', (a) => [[a], [], [a, a, a]]),
    combinator('z.tuple([A, B])', (a, b) => [[a, b], [a], [a, b, b]]),
    withSyncRest(combinator('z.tuple([A], B)', (a, b) => [[a, b], [a], []])),
    combinator('z.record(z.string().max(1), A)', (a) => [{ a }, { ab: a }]),
    combinator('z.union([A, B])', (a, b) => [a, b]),
    combinator('z.xor([A, B])', (a, b) => [a, b]),
    combinator(
      'z.discriminatedUnion("k", [z.object({ k: z.literal(1), a: A }), z.object({ k: z.literal(2), a: B })])',
      (a, b) => [
        { k: 1, a },
        { k: 2, a: b },
        { k: 3, a },
      ],
    ),
    combinator('z.intersection(z.strictObject({ a: A }), z.strictObject({ b: B }))', (a, b) => [
      { a, b },
      { a, b, c: 1 },
    ]),
    combinator('z.intersection(A, B)', (a, b) => [a, b]),
    combinator('z.pipe(A, B)', (a, b) => [a, b]),
    combinator('z.optional(A)', (a) => [a, undefined]),
    combinator('z.nullable(A)', (a) => [a, null]),
    combinator('mini._default(A, "none")', (a) => [a, undefined]),
    combinator('z.catch(A, null)', (a) => [a, 'other']),
    combinator('z.lazy(() => A)', (a) => [a]),
    combinator('A.check(z.refine((value) => value !== "ab"))', (a) => [a]),
  ];
}

/** Zod puts every async result of a tuple's rest at the last index, so it is no oracle for those. */
function withSyncRest(tuple: Combinator<ZodType>): Combinator<ZodType> {
  return {
    ...tuple,
    schema: (item, rest) => (isAsync(rest) ? undefined : tuple.schema(item, rest)),
  };
}

/** A getter may make new schemas without end, so only this many are looked at. */
const MOST_SEEN = 1000;

function isAsync(value: unknown, seen = new Set<unknown>()): boolean {
  if (typeof value === 'function') return value.constructor.name === 'AsyncFunction';
  if (typeof value !== 'object' || value === null) return false;
  if (seen.has(value) || seen.size > MOST_SEEN) return false;
  seen.add(value);
  const { def, innerType } =
    (value as { _zod?: { def: Record<string, unknown>; innerType?: unknown } })._zod ?? {};
  if (def?.type === 'promise') return true;
  const held = def ? [def, def.shape, innerType] : Object.values(value);
  return held.some((each) => isAsync(each, seen));
}

function fromLogical(z: Zod, logical: Logical): ZodType {
  switch (logical.type) {
    case 'string':
      return z
        .string()
        .min(logical.minLength ?? 0)
        .max(logical.maxLength ?? Infinity);
    case 'number':
    case 'integer':
      return (logical.type === 'number' ? z.number() : z.int())
        .min(logical.minimum ?? -Infinity)
        .max(logical.maximum ?? Infinity);
    case 'enum':
      return z.enum(logical.values);
    case 'array':
      return z.array(fromLogical(z, logical.items));
    case 'object': {
      const shape = Object.entries(logical.properties).map(
        ([key, { schema, isOptional, isNullable }]) => {
          const member = isNullable ? fromLogical(z, schema).nullable() : fromLogical(z, schema);
          return [key, isOptional ? member.optional() : member];
        },
      );
      return z.object(Object.fromEntries(shape));
    }
    default:
      return z[logical.type]();
  }
}
