import { DATE, file, type Row } from '../rows.js';

const TRIMMED = 'v.pipe(v.string(), v.trim())';
const LOWERED = 'v.pipe(v.string(), v.toLowerCase())';
const EARLY = `v.pipe(v.date(), v.ltValue(new Date("${DATE}")))`;
const FILLED = '{ a: v.optional(v.number(), 1), b: v.optional(v.number()) }';

/** Rules that meet a value which another rule has changed or filled in. */
export const COMBINATIONS: Row[] = [
  ['intersect', `v.intersect([${TRIMMED}, v.string()])`, ['a b', ''], [' a', 'a\n']],
  ['intersect', `v.intersect([v.string(), ${LOWERED}])`, ['a'], ['A']],
  ['intersect', `v.intersect([${TRIMMED}, ${TRIMMED}])`, [' a'], [1]],
  ['intersect', `v.intersect([${TRIMMED}, ${LOWERED}])`, ['a'], [' a', 'A']],
  [
    'intersect',
    `v.intersect([v.object({ a: ${TRIMMED} }), v.looseObject({ b: v.optional(v.number(), 1) })])`,
    [{ a: 'a' }],
    [{ a: ' a' }],
  ],
  [
    'intersect',
    'v.intersect([v.object({ a: v.optional(v.number(), 1) }), v.object({ a: v.optional(v.number(), 2) })])',
    [{ a: 1 }],
    [{}],
  ],
  [
    'intersect',
    'v.intersect([v.object({ a: v.number() }), v.record(v.string(), v.number())])',
    [
      { a: 1, b: 2 },
      { a: 1, toString: 2 },
    ],
    [{ a: 1, b: 'b' }],
  ],
  ['intersect', 'v.intersect([v.object({}), v.unknown()])', [{ a: 1 }], [{ constructor: 1 }]],
  ['minEntries', `v.pipe(v.object(${FILLED}), v.minEntries(2))`, [{ b: 1 }], [{}, { a: 1, c: 1 }]],
  ['maxEntries', `v.pipe(v.strictObject(${FILLED}), v.maxEntries(1))`, [{}, { a: 1 }], [{ b: 1 }]],
  [
    'entries',
    `v.pipe(v.looseObject(${FILLED}), v.entries(2))`,
    [{ c: 1 }, { a: 1, b: 1, constructor: 1 }],
    [{ a: 1 }, { prototype: 1 }],
  ],
  [
    'notEntries',
    `v.pipe(v.objectWithRest(${FILLED}, v.null()), v.notEntries(1))`,
    [{ c: null }],
    [{}],
  ],
  [
    'minEntries',
    'v.pipe(v.record(v.pipe(v.string(), v.toLowerCase()), v.null()), v.minEntries(2))',
    [{ a: null, b: null }],
    [{ a: null, A: null }],
  ],
  ['fallback', 'v.pipe(v.fallback(v.number(), 1), v.minValue(1))', [1, 'a', undefined], [0]],
  ['fallback', 'v.pipe(v.fallback(v.number(), 0), v.minValue(1))', [1], [0, 'a', undefined]],
  [
    'fallback',
    'v.pipe(v.fallback(v.array(v.number()), []), v.maxLength(1))',
    [[1], ['a', 'b']],
    [[1, 2]],
  ],
  [
    'optional',
    'v.object({ a: v.optional(v.pipe(v.string(), v.nonEmpty()), "") })',
    [{ a: 'a' }],
    [{}],
  ],
  ['optional', 'v.pipe(v.optional(v.number(), 0), v.minValue(1))', [1], [undefined]],
  [
    'optional',
    'v.object({ a: v.optional(v.object({ b: v.number() }), {}) })',
    [{ a: { b: 1 } }],
    [{}],
  ],
  ['nullable', 'v.pipe(v.nullable(v.string(), "ab"), v.minLength(2))', [null, 'ab'], ['a']],
  ['nullish', 'v.pipe(v.nullish(v.string(), ""), v.nonEmpty())', ['a'], [null, undefined, '']],
  ['nonNullable', 'v.nonNullable(v.pipe(v.string(), v.parseJson()))', ['1'], ['null']],
  ['nonNullable', 'v.nonNullable(v.fallback(v.number(), null))', [1], ['a']],
  [
    'pipe',
    `v.pipe(v.object({ a: ${TRIMMED} }), v.object({ a: v.pipe(v.string(), v.nonEmpty()) }))`,
    [{ a: 'a' }],
    [{ a: ' ' }],
  ],
  [
    'pipe',
    `v.pipe(v.union([${TRIMMED}, v.array(v.null())]), v.minLength(1))`,
    ['a', [null]],
    [' ', []],
  ],
  ['includes', `v.pipe(v.array(${TRIMMED}), v.includes("a"))`, [[' a']], [['b']]],
  ['toNumber', 'v.pipe(v.date(), v.toNumber(), v.minValue(1))', [DATE], ['1970-01-01']],
  [
    'variant',
    'v.variant("k", [v.object({ k: v.literal(1), a: v.pipe(v.number(), v.minValue(1)) }), v.object({ k: v.literal(1) })])',
    [{ k: 1, a: 1 }, { k: 1 }],
    [{ k: 1, a: 0 }],
  ],
  ['pipe', `v.pipe(v.optional(${TRIMMED}), v.string())`, ['a'], [undefined]],
  ['pipe', 'v.pipe(v.file(), v.object({ size: v.literal(1) }))', [file(1)], [file(2)]],
  [
    'fallback',
    'v.object({ a: v.pipe(v.fallback(v.string(), null), v.string()) })',
    [{}],
    [{ a: 1 }],
  ],
  [
    'intersect',
    'v.intersect([v.object({ a: v.optional(v.string()) }), v.object({ a: v.optional(v.unknown(), 1) })])',
    [{}, { a: 'a' }],
    [{ a: 1 }],
  ],
  ['pipe', 'v.pipe(v.date(), v.string())', [], [DATE]],
  ['pipe', 'v.pipe(v.array(v.string()), v.array(v.bigint()))', [[]], [['1']]],
  ['pipe', `v.pipe(${TRIMMED}, v.date())`, [], [DATE]],
  ['pipe', 'v.pipe(v.array(v.date()), v.number())', [], [[DATE]]],
  [
    'pipe',
    'v.pipe(v.string(), v.parseJson(), v.union([v.record(v.string(), v.string()), v.string()]))',
    ['{}', '[]'],
    ['1'],
  ],
  ['intersect', 'v.intersect([v.string(), v.tupleWithRest([v.date()], v.string())])', [], [[DATE]]],
  ['intersect', 'v.intersect([v.object({ a: v.date() }), v.number()])', [], [{ a: DATE }]],
  ['intersect', 'v.intersect([v.array(v.date()), v.array(v.string())])', [[]], [[DATE]]],
  [
    'intersect',
    'v.intersect([v.string(), v.intersect([v.string(), v.array(v.date())])])',
    [],
    [[DATE]],
  ],
  ['union', `v.union([v.nullable(${EARLY}), v.strictObject({})])`, [DATE, {}], [1]],
  [
    'union',
    `v.union([v.array(${EARLY}), v.array(v.pipe(v.string(), v.maxLength(1)))])`,
    [['a']],
    [[DATE]],
  ],
  [
    'intersect',
    'v.nullable(v.intersect([v.string(), v.tupleWithRest([v.date()], v.string())]))',
    [null],
    [[]],
  ],
  ['strictObject', 'v.strictObject({ a: v.optional(v.string()) })', [{}], [DATE]],
  ['strictObject', 'v.strictObject({})', [{}], [{ toString: 1 }, { constructor: 1 }]],
  ['objectWithRest', 'v.objectWithRest({}, v.null())', [{ valueOf: null }], [{ valueOf: 1 }]],
];

const NAME = 'v.pipe(v.string(), v.minLength(2, "«Short»"), v.regex(/^[a-z]*$/))';

/** The ways to give a rule a message, beside its own last argument. */
export const MESSAGES: Row[] = [
  ['message', `v.message(${NAME}, "«Name»")`, ['ab'], [1, 'a', 'A', 'AB']],
  [
    'message',
    `v.message(v.strictObject({ a: ${NAME}, b: v.message(v.array(v.null()), "«List»") }), "«Form»")`,
    [{ a: 'ab', b: [] }],
    [{}, { a: 'AB', b: [1], c: 1 }],
  ],
  [
    'message',
    'v.message(v.variant("k", [v.object({ k: v.literal(1), a: v.null() })]), "«Kind»")',
    [{ k: 1, a: null }],
    [1, { k: 2 }, { k: 1, a: 1 }],
  ],
  ['union', `v.union([${EARLY}, ${NAME}], "«Either»")`, ['ab', '2024-02-29'], [DATE, 'A', 1]],
  [
    'union',
    'v.union([v.pipe(v.optional(v.number(), 0), v.minValue(1)), v.message(v.array(v.null()), "«List»")], "«Either»")',
    [1],
    [undefined],
  ],
  [
    'union',
    '((N) => v.union([v.string(), v.lazy(() => N)], "«Either»"))(v.pipe(v.optional(v.number(), 0), v.minValue(1)))',
    [1],
    [undefined],
  ],
  [
    'union',
    'v.nonNullish(v.union([v.bigint(), v.string()], "«Either»"))',
    ['a'],
    [undefined, null],
  ],
  [
    'union',
    'v.union([v.tuple([v.string(), v.pipe(v.bigint(), v.minValue(1n))]), v.strictTuple([v.pipe(v.string(), v.decimal("«Digits»"))])])',
    [['', '1']],
    [['', '0']],
  ],
  [
    'pipe',
    'v.pipe(v.strictObject({}, "«Key»"), v.record(v.string(), v.string()))',
    [{}],
    [{ c: 1 }],
  ],
  ['config', `v.config(v.nullable(${NAME}), { message: "«Name»" })`, [null], [1, 'A']],
  [
    'required',
    'v.required(v.object({ a: v.optional(v.string("«Text»")) }, "«Key»"), "«Given»")',
    [{ a: 'a' }],
    [{}, { a: 1 }],
  ],
];
