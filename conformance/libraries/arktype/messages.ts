import type { type } from 'arktype';
import { DATE, type Row } from '../rows.js';

/**
 * An author's message, or ArkType's sentence around an author's description. A union's list of its
 * branches' failures may quote those, but it is ArkType's own and depends on the value.
 */
export const CUSTOM_MESSAGE: RegExp = /^(?:(?:Name )?must be )?«[^»]*»(?: \(was [^()]*\))?$/;

/** A type in which every type and rule has a message of its own. */
export function wordEach(schema: type.Any): type.Any {
  let count = 0;
  return schema.configure((meta) => ({ ...meta, message: `«${++count}»` }), 'references');
}

const NAME = `type.string.configure({ message: '«A name»' })`;
const TAGGED = `type({ k: '1', a: ${NAME} }).or({ k: '2' })`;

const SOURCES: [source: string, valid: unknown[], invalid: unknown[]][] = [
  [`type({ a: ${NAME} })`, [{ a: '' }], [{}, { a: 1 }, 1]],
  [
    `type.string.atLeastLength(2, '«Short»').matching(/a/, '«No a»').matching(/b/, '«No b»')`,
    ['ab'],
    ['', 'a', 'cc', 1],
  ],
  [`type('number.integer').atLeast(1, '«Low»')`, [1], [0, 0.5, 1.5, 'a']],
  [`type('number % 2').message('«Odd»', 'divisor').message('«NaN»', 'domain')`, [2], [1, 0.5, 'a']],
  [
    `type({ a: type('string.email').message('«Email»', 'pattern').message('«Missing»', 'self') })`,
    [{ a: 'a@b.co' }],
    [{}, { a: 'a' }, { a: 1 }],
  ],
  [`type({ a: type.string.message((issue) => issue.code) })`, [{ a: '' }], [{}, { a: 1 }]],
  [`type({ '+': 'reject', a: '1' }).message('«Extra»', 'structure')`, [{ a: 1 }], [{ a: 1, b: 1 }]],
  [`type({ a: '1' }).message('«Give a»', 'required')`, [{ a: 1 }], [{}, { a: 2 }]],
  [`type(['string']).configure({ message: '«One text»' })`, [['a']], [[], ['a', 'b'], [1], 1]],
  [`type.Date.configure({ message: '«A date»' })`, [DATE], ['a', 1]],
  [
    `type('string.json.parse').to({ a: ${NAME} }).message('«JSON»')`,
    ['{"a":""}'],
    ['{', '1', '{}'],
  ],
  [
    `type('string.numeric.parse').to(type('number > 1').configure({ message: '«More»' }))`,
    ['2'],
    ['1', 'a', 1],
  ],
  [`type('"a" | "b"').configure({ message: '«Pick»' })`, ['a'], ['c', 1]],
  [`type('string.email | null').configure({ message: '«Email»' })`, [null], ['a', 1]],
  [`type('string.email').configure({ message: '«Email»' }).or('null')`, [null], ['a', 1]],
  [`type(/a/).message('«Same»').or(type(/b/).message('«Same»'))`, ['a'], ['c', 1]],
  [`${TAGGED}.configure({ message: '«Tag»' })`, [{ k: 2 }], [{ k: 3 }, {}, { k: 1 }, 1]],
  [`${TAGGED}.or('null').message('«Tag»')`, [null], [{ k: 3 }, {}, { k: 1 }, 1]],
  [
    `type({ a: ${TAGGED}.message('«Tag»') }).or({ b: ${TAGGED}.message('«Tag»') })`,
    [{ a: { k: 2 } }],
    [{}, { a: {} }],
  ],
  [`type('Set').or(['string']).describe('«a list»').or('null')`, [null], [{}, 1, []]],
  [`type('Set').or(type({ a: '1' }).message('«Give a»', 'required'))`, [{ a: 1 }], [{}]],
  [`type({ a: '1' }).or({ b: '1' }).configure({ message: '«Either»' })`, [{ a: 1 }], [{}, 1]],
  [`type({ a: type(/^\\d+$/).describe('«digits»') })`, [{ a: '1' }], [{}, { a: 'a' }, { a: 1 }]],
  [`type('number > 0').configure({ expected: '«above zero»', label: 'Name' })`, [1], [0, 'a']],
  [`type('number > 0').configure({ expected: '«above zero»', actual: 'not' })`, [1], [0, 'a']],
  [
    `type.scope({}, { required: { message: '«Needed»' }, minLength: { message: '«Short»' } })
      .type({ a: 'string > 1' })`,
    [{ a: 'ab' }],
    [{}, { a: 'a' }, { a: 1 }],
  ],
  [`iso({ time: false, message: '«A day»' })`, ['2024-02-29'], ['2023-02-29', 1]],
];

/** The ways to give a rule a message. */
export const MESSAGES: Row[] = SOURCES.map((row) => ['message', ...row]);
