import type { Logical, Property, Subject } from '@samewise/conformance';
import { explainJSONSchema, withZod } from '@samewise/zod';
import fc from 'fast-check';
import type { z as Zod, ZodTypeAny } from 'zod/v3';
import { createBuilder, isCustomMessage, TEXTS } from '../../../conformance/libraries/rows.js';
import { STRINGS } from './catalogue/strings.js';
import { STRUCTURES, USER_CODE } from './catalogue/structures.js';
import { VALUES } from './catalogue/values.js';

export const ROWS = STRINGS.length + VALUES.length + STRUCTURES.length + USER_CODE.length;

/** Zod 3 need not be exact, so a loss may be needless, and a client may name other paths. */
export const PROPERTIES: Property[] = [
  ...(['converts', 'no-refusal', 'loss-listed', 'well-formed', 'targets', 'output'] as const),
  ...(['document', 'document-loss-listed', 'revival', 'handler', 'http'] as const),
];

const CHAINED =
  'trim() toLowerCase() toUpperCase() min(2,"«min»") max(3,"«max»") regex(/^[a-z]+$/i,"«regex»") includes("b") email()';

/** The adapter with one copy of Zod 3. Rows that the copy cannot build are left out. */
export function subjectOf(z: typeof Zod): Subject<ZodTypeAny> {
  const { build, entries, combinator } = createBuilder<ZodTypeAny>({ z }, true);

  function fromLogical(logical: Logical): ZodTypeAny {
    switch (logical.type) {
      case 'string':
        return z
          .string()
          .min(logical.minLength ?? 0)
          .max(logical.maxLength ?? Infinity);
      case 'number':
      case 'integer':
        return (logical.type === 'number' ? z.number() : z.number().int().safe())
          .min(logical.minimum ?? -Infinity)
          .max(logical.maximum ?? Infinity);
      case 'enum':
        return z.enum(logical.values);
      case 'file':
        return z.instanceof(File);
      case 'array':
        return z.array(fromLogical(logical.items));
      case 'object': {
        const shape = Object.entries(logical.properties).map(
          ([key, { schema, isOptional, isNullable }]) => {
            const member = isNullable ? fromLogical(schema).nullable() : fromLogical(schema);
            return [key, isOptional ? member.optional() : member];
          },
        );
        return z.object(Object.fromEntries(shape));
      }
      default:
        return build(`z.${logical.type}()`);
    }
  }

  return {
    name: 'Zod 3',
    async validate(schema, value) {
      const result = await schema.safeParseAsync(value);
      return result.success ? { value: result.data } : { issues: result.error.issues };
    },
    explain: explainJSONSchema,
    isCustomMessage,
    catalogue: [
      ...entries([...STRINGS, ...VALUES, ...STRUCTURES]),
      ...entries(USER_CODE, { hasUserCode: true }),
    ],
    leaves: fc
      .array(fc.constantFrom(...CHAINED.split(' ')), { minLength: 2, maxLength: 4 })
      .map((calls) => {
        const source = `z.string().${calls.join('.')}`;
        return { source, schema: build(source), values: TEXTS };
      }),
    combinators: [
      combinator('z.object({ a: A })', (a) => [{ a }, {}]),
      combinator('z.strictObject({ a: A, b: B.optional() })', (a, b) => [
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
      combinator('z.tuple([A]).rest(B)', (a, b) => [[a, b], [a], []]),
      combinator('z.record(z.string().max(1), A)', (a) => [{ a }, { ab: a }]),
      combinator('z.union([A, B])', (a, b) => [a, b]),
      combinator(
        'z.discriminatedUnion("k", [z.object({ k: z.literal(1), a: A }), z.object({ k: z.literal(2), a: B })])',
        (a, b) => [
          { k: 1, a },
          { k: 2, a: b },
          { k: 3, a },
        ],
      ),
      combinator('z.object({ a: A }).and(z.object({ b: B }))', (a, b) => [{ a, b }, { a }]),
      combinator('z.intersection(A, B)', (a, b) => [a, b]),
      combinator('A.pipe(B)', (a, b) => [a, b]),
      combinator('A.optional()', (a) => [a, undefined]),
      combinator('A.nullable()', (a) => [a, null]),
      combinator('A.default("ab")', (a) => [a, undefined]),
      combinator('A.catch(null)', (a) => [a, 'other']),
      combinator('A.describe("Mine")', (a) => [a]),
      combinator('z.lazy(() => A)', (a) => [a]),
      combinator('A.refine((value) => value !== "ab")', (a) => [a]),
    ],
    http: { wrap: withZod as never, fromLogical },
  };
}
