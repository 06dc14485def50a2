import fc, { type Arbitrary } from 'fast-check';
import type { Sample } from '../../src/index.js';
import { type Class, define, type Property, type Schema, sourceOf, type Use } from './model.js';
import { worded } from './worded.js';

/** Decorators that go together, and values for them. Each takes validation options last. */
const FAMILIES: { cast: unknown; uses: Use[]; values: unknown[] }[] = [
  {
    cast: String,
    uses: [
      ['IsString'],
      ['MinLength', 2],
      ['MaxLength', 3],
      ['Matches', /^[a-z]+$/i],
      ['IsLowercase'],
      ['IsIn', ['ab', '1']],
      ['NotContains', 'b'],
      ['IsNumberString', {}],
    ],
    values: ['ab', 'Abc', '', '1', '😀😀', 12, 'a\ufe0fbc'],
  },
  {
    cast: Number,
    uses: [
      ['IsNumber', {}],
      ['IsInt'],
      ['Min', 1],
      ['Max', 10],
      ['IsPositive'],
      ['IsDivisibleBy', 2],
      ['IsNumber', { maxDecimalPlaces: 1 }],
      ['NotEquals', 4],
      ['IsLatitude'],
    ],
    values: [2, 4, 0, 1.5, 1.25, '2', 'x', 11, true],
  },
  { cast: Boolean, uses: [['IsBoolean'], ['Equals', true]], values: [true, false, 'false', 0] },
  {
    cast: Date,
    uses: [['IsDate'], ['MinDate', new Date('2020-01-01')], ['MaxDate', new Date('2030-01-01')]],
    values: ['2024-02-29T12:00:00.000Z', '2019-01-01', 1.7e12, 'x'],
  },
];
const OF_ANY: Use[] = [['IsOptional'], ['IsDefined'], ['IsNotEmpty'], ['Allow'], ['Expose']];
const OF_LISTS: Use[] = [['IsArray'], ['ArrayNotEmpty'], ['ArrayMaxSize', 2], ['ArrayUnique']];

/** Random chains of decorators on one property, alone or with `each`, a cast, a default and messages. */
export const leaves: Arbitrary<Sample<Schema>> = fc
  .constantFrom(...FAMILIES)
  .chain(({ cast, uses, values }) =>
    fc
      .record({
        own: fc.shuffledSubarray(uses, { minLength: 1, maxLength: Math.min(3, uses.length) }),
        common: fc.subarray(OF_ANY, { maxLength: 2 }),
        ofList: fc.option(fc.subarray(OF_LISTS, { maxLength: 2 }), { freq: 2 }),
        isCast: fc.boolean(),
        step: fc.constantFrom(0, 1, 2),
        initial: fc.option(fc.constantFrom(...values), { freq: 2 }),
      })
      .map(({ own, common, ofList, isCast, step, initial }) => {
        const all: Use[] = [
          ...common,
          ...(ofList ?? []),
          ...own.map((use): Use => (ofList ? [...use, { each: true }] : use)),
        ];
        if (isCast) all.push(['Type', () => cast]);
        const a: Property = initial === null ? all : { uses: all, initial: ofList ? [] : initial };
        const lists = [[values[0]], values.slice(0, 2), [values[0], values[0]], [], [null]];
        const source = sourceOf({ a }).replace('() => cast', `() => ${(cast as Class).name}`);
        return {
          source: step ? `worded(${source}, ${step})` : source,
          schema: { dto: step ? worded(define({ a }), step) : define({ a }) },
          values: [...(ofList ? [...lists, ...values] : [...values, lists[0]]), null]
            .map((each): object => ({ a: each }))
            .concat({}),
        };
      }),
  );
