// Schemas whose parts act on each other, where JSON Schema has most trouble to follow.
import { DATE, type Row } from '../rows.js';

const tagged = (tag: string, rest: string): string =>
  `z.strictObject({ k: z.literal("${tag}"), ${rest} })`;
const [TAG_A, TAG_B] = [tagged('a', 'a: z.string()'), tagged('b', 'b: z.date()')];
const [A, B] = ['z.strictObject({ a: z.string() })', 'z.strictObject({ b: z.number() })'];
const C = 'z.strictObject({ c: z.null() })';

export const COMBINED: Row[] = [
  ['xor', 'z.xor([z.date(), z.number()])', [DATE, 1], ['a', null]],
  ['xor', 'z.xor([z.date(), z.string()])', [DATE, 'a'], [1]],
  [
    'xor',
    'z.xor([z.date().min(new Date("2024-01-01")), z.date().max(new Date("2025-01-01"))])',
    ['2023-01-01', '2026-01-01'],
    [DATE],
  ],
  ['xor', `z.xor([${TAG_A}, ${TAG_B}])`, [{ k: 'b', b: DATE }], [{ k: 'b', b: 'a' }]],
  [
    'xor',
    'z.xor([z.object({ at: z.date() }), z.object({ id: z.number() })])',
    [{ at: DATE }, { id: 1 }],
    [{ at: DATE, id: 1 }, {}],
  ],
  [
    'intersection',
    'z.object({ a: z.string().optional().and(z.string().optional()) })',
    [{ a: 'a' }],
    [{}],
  ],
  [
    'union',
    `z.union([${A}.and(${C}), z.object({ a: z.string() })])`,
    [{ a: 'a', c: null }, { a: 'a' }],
    [{ c: null }],
  ],
  [
    'union',
    'z.union([z.string().includes("b", { position: 2 }), z.string().toUpperCase()])',
    ['a\nb'],
    [1],
  ],
  ['intersection', 'z.string().and(z.bigint())', [], ['0']],
  ['union', 'z.union([z.bigint().min(5n), z.string().trim().max(2)])', ['5', 'a'], ['4', 'abc']],
  ['looseRecord', 'z.looseRecord(z.string().min(2), z.number())', [{ a: 'a' }], [{ ab: 'a' }]],
  [
    'looseRecord',
    'z.looseRecord(z.string().startsWith("a").endsWith("z").max(3), z.number())',
    [{ az: 1, a: 'a', abcz: 'a' }],
    [{ abz: 'a' }],
  ],
  ['looseRecord', 'z.looseRecord(z.email(), z.number())', [{ a: 'a' }], [{ 'a@b.co': 'a' }]],
  ['looseRecord', 'z.looseRecord(z.enum(["a"]), z.number())', [{ a: 1, b: 'b' }], [{ a: 'a' }]],
  ['looseRecord', 'z.looseRecord(z.int().min(1), z.number())', [{ 0: 'a' }], [{ 1: 'a' }]],
  [
    'intersection',
    `z.discriminatedUnion("k", [${TAG_A}, ${TAG_B}]).and(${C})`,
    [{ k: 'a', a: 'a', c: null }],
    [{ k: 'a', a: 'a', b: DATE, c: null }, { k: 'a', a: 'a' }, { k: 'c' }],
  ],
  [
    'intersection',
    `z.union([${A}, ${B}]).and(${C})`,
    [{ a: 'a', c: null }],
    [{ a: 'a', b: 1, c: null }, { a: 'a', c: null, d: 1 }, { c: null }],
  ],
  [
    'intersection',
    `z.union([${A}.and(${C}), ${B}])`,
    [{ a: 'a', c: null }, { b: 1 }],
    [{ a: 'a', b: 1, c: null }],
  ],
  [
    'intersection',
    `z.union([${A}, ${B}]).and(z.object({ c: z.null() }))`,
    [{ a: 'a', c: null, d: 1 }],
    [{ a: 'a', b: 1, c: null }],
  ],
  [
    'intersection',
    `z.object({ n: ${A} }).and(z.object({ c: z.null() }))`,
    [{ n: { a: 'a' }, c: null }],
    [{ n: { a: 'a', b: 1 }, c: null }],
  ],
  [
    'pipe',
    'z.object({ a: z.string().trim() }).pipe(z.strictObject({ a: z.string().min(2) }))',
    [{ a: ' ab', b: 1 }],
    [{ a: ' a' }],
  ],
  [
    'pipe',
    'z.array(z.object({ n: z.coerce.number().optional() })).pipe(z.array(z.object({ n: z.int() })))',
    [[{ n: '1' }]],
    [[{ n: '1.5' }], [{}]],
  ],
  [
    'pipe',
    'z.looseObject({ n: z.number().default(1) }).pipe(z.strictObject({ n: z.int() }))',
    [{}],
    [{ n: 1.5 }, { m: 1 }],
  ],
];
