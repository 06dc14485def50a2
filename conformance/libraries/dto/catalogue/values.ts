import type { Entry } from '../../../src/index.js';
import { field, rule, type Schema } from '../model.js';

enum Size {
  Small,
  Large,
}

const FILE = new File(['a'], 'a.txt', { type: 'text/plain' });
const [DAY, NOON] = ['2024-02-29', '2024-02-29T12:00:00.000Z'];
const now = (): Date => new Date(NOON);

/** Types, literals, numbers, dates, lists and objects. */
export const values: Entry<Schema>[] = [
  rule('IsString', ['a', '', '😀'], [1, null, undefined, ['a']]),
  rule('IsBoolean', [true, false], ['true', 0, null, undefined]),
  rule('IsInt', [1, -0, 1e21], [1.5, '1', null]),
  rule('IsNumber', [19.99, 0, 1e-7], ['1', null, undefined]),
  rule(['IsNumber', { allowNaN: true, allowInfinity: true }], [1.5], ['NaN']),
  rule(['IsNumber', { maxDecimalPlaces: 2 }], [19.99, 0.07, 1, 1e21], [1.005, 1.5e-7]),
  rule(['IsNumber', { maxDecimalPlaces: 0 }], [2], [2.5]),
  rule('IsArray', [[], [1, 'a']], [{}, 'a', null]),
  rule('IsObject', [{}, { b: [1] }], [[], 'a', null]),
  rule('IsDate', [NOON, DAY], ['2023-02-29', 1, 'today']),
  rule(['IsEnum', { Red: 'red', Green: 'green' }], ['red'], ['Red', '', null]),
  rule(['IsEnum', Size], [0, 1, 'Small'], [2, '0']),
  rule(['IsInstance', File], [FILE], ['a', {}]),
  rule(['IsInstance', Date], [NOON], [1, {}]),

  rule('Allow', ['a', null, undefined, {}], []),
  rule('IsDefined', [0, '', false, []], [null, undefined]),
  rule('IsEmpty', ['', null, undefined], [' ', 0, []]),
  rule('IsNotEmpty', ['a', 0, false, [], {}], ['', null, undefined]),
  rule(['Equals', 'a'], ['a'], ['A', ['a'], undefined]),
  rule(['Equals', null], [null], [0, undefined]),
  rule(['NotEquals', 0], [1, '0', null, undefined], [0]),
  rule(['IsIn', ['a', 1, null]], ['a', 1, null], ['1', undefined]),
  rule(['IsIn', [[1], 'a']], ['a'], [[1]]),
  rule(['IsIn', 'a'], [], ['a', undefined]),
  rule(['IsNotIn', ['a', 1]], ['1', null, undefined, ['a']], ['a', 1]),

  rule(['Min', 1.5], [1.5, 2], [1.49, '2']),
  rule(['Max', 10], [10, -1], [10.01, null]),
  rule(['Max', Infinity], [1e308], ['1']),
  rule('IsPositive', [1e-300], [0, -1]),
  rule('IsNegative', [-0.5], [0, 1]),
  rule(['IsDivisibleBy', 3], [0, -9, 3 * 2 ** 70], [1, 4.5, 2 ** 70]),
  rule(['IsDivisibleBy', 2.5], [4], [5]),
  rule(['MinDate', now()], [NOON, '2025-01-01'], [DAY, 'x']),
  rule(['MaxDate', now()], [NOON, DAY], ['2024-02-29T12:00:00.001Z']),
  field('MinDate', [['MinDate', now]], [NOON], [DAY], { hasUserCode: true }),

  rule('ArrayNotEmpty', [[null]], [[], 'a']),
  rule(['ArrayMinSize', 2], [[1, 2]], [[1], 'ab']),
  rule(['ArrayMaxSize', 1], [[], [1]], [[1, 2]]),
  rule(['ArrayContains', ['a', 1]], [[1, 'b', 'a']], [['a'], ['a', '1'], []]),
  rule(['ArrayNotContains', ['a', 1]], [[], ['1', ['a']]], [['b', 1], 'b']),
  rule(
    'ArrayUnique',
    [[1, '1'], [{}, {}], []],
    [
      [1, 1],
      [{}, null, null],
    ],
  ),
  field(
    'ArrayUnique',
    [['ArrayUnique', (item: { id?: number }) => item.id]],
    [[{ id: 1 }, { id: 2 }]],
    [[{ id: 1 }, { id: 1, b: 2 }]],
    { hasUserCode: true },
  ),
  rule('IsNotEmptyObject', [{ b: null }], [{}, [1], { toString: 1 }]),
  rule(['IsNotEmptyObject', { nullable: false }], [{ b: 0, c: null }], [{ b: null }, {}]),
];
