import type { DtoOptions } from '@samewise/dto';
import type { Entry } from '../../../src/index.js';
import { define, field, type Property, type Schema, show, sourceOf, type Use } from '../model.js';

const EACH = { each: true };
const NOON = '2024-02-29T12:00:00.000Z';
const NOT_NULL = { nullable: false };

const AS_NUMBER: Use = ['Type', () => Number];
const AS_DATE: Use = ['Type', () => Date];
const AS_BUFFER: Use = ['Type', () => Buffer];
const RENAMED: Use = ['Expose', { name: 'wire' }];

const KEEPS_UNSET = { transformOptions: { exposeUnsetFields: false } };
const KEEPS_DEFAULTS = { transformOptions: { exposeDefaultValues: true } };
const CLOSED = { validatorOptions: { forbidNonWhitelisted: true } };

const OPTIONAL_INT: Use[] = [['IsOptional'], ['IsInt']];
const Point = define({ x: OPTIONAL_INT });
const Label = define({ text: [['IsOptional'], ['IsString']] });
const Origin = define({ x: { uses: OPTIONAL_INT, initial: 0 } });
const Guarded = define({ x: OPTIONAL_INT, secret: [['Exclude']] });
const subTypes = [
  { name: 'point', value: Point },
  { name: 'label', value: Label },
  { name: 'origin', value: Origin },
];
const discriminator = { property: 'kind', subTypes };
const OF_SUBTYPES: Use[] = [['ValidateNested'], ['Type', () => Object, { discriminator }]];

/** The rules that meet what class-transformer has made, where that differs from what was sent. */
export const instances: Entry<Schema>[] = [
  field('IsNumber', [AS_NUMBER, ['IsNumber', { allowNaN: true }]], [1, 'a'], [null, 'Infinity']),
  field(
    'IsNumber',
    [AS_NUMBER, ['IsNumber', { allowNaN: true, allowInfinity: true, maxDecimalPlaces: 1 }, EACH]],
    [['a', 'Infinity', '1.5'], {}],
    [['1.25'], [null], [['a']]],
  ),
  field('IsNumber', [AS_NUMBER, ['IsNumber', { allowNaN: true }], ['Min', 1]], ['1'], ['a', 0]),

  field('IsObject', [AS_DATE, ['IsObject']], [NOON, 1], [null, []]),
  field('IsInstance', [AS_DATE, ['IsInstance', Date]], [NOON, 'today'], [null, [NOON]]),
  field('IsDateString', [AS_DATE, ['IsOptional'], ['IsDateString']], [null], [NOON, 1]),
  field('IsNotIn', [AS_DATE, ['IsNotIn', [NOON, null]]], [NOON, 1], [null]),
  field('ArrayUnique', [AS_DATE, ['ArrayUnique']], [[NOON, NOON, null]], [[null, null], NOON]),

  field('Type', [AS_BUFFER, ['IsInstance', Buffer]], ['a'], [null]),
  field(
    'Type',
    [AS_BUFFER, ['IsNotEmptyObject', {}, EACH]],
    [['a', { type: 'Buffer', data: [1] }], { length: 1 }],
    ['', [{ type: 'Buffer', data: [] }], { length: 'a' }],
  ),
  field('Type', [AS_BUFFER, ['IsNotEmpty']], ['', ['a']], [null]),
  field('Type', [AS_BUFFER, ['IsOptional'], ['IsBase64']], [null], ['YQ==']),

  field(
    'IsNotEmptyObject',
    [['IsNotEmptyObject'], ...OF_SUBTYPES],
    [{ kind: 'point', x: 1 }, { kind: 'origin' }],
    [{ kind: 'point' }],
  ),
  field(
    'IsNotEmptyObject',
    [['IsNotEmptyObject', NOT_NULL], ...OF_SUBTYPES],
    [{ kind: 'point', x: 1 }, { kind: 'origin' }, { kind: 'origin', x: null, other: 1 }],
    [
      { kind: 'point', x: null },
      { kind: 'origin', x: null },
    ],
  ),
  field(
    'IsNotEmptyObject',
    [
      ['IsNotEmptyObject'],
      ['ValidateNested'],
      ['Type', () => Point, { discriminator, keepDiscriminatorProperty: true }],
    ],
    [{ kind: 'point' }, { kind: 'other' }],
    [{}],
  ),
  field(
    'IsNotEmptyObject',
    [['IsNotEmptyObject'], ['ValidateNested'], ['Type', () => Guarded]],
    [{ x: 1, secret: 1 }],
    [{ secret: 1 }],
  ),
  field('IsNotEmptyObject', [['IsNotEmptyObject']], [{ x: null }], [{ _x: 1 }], {
    transformOptions: { excludePrefixes: ['_'] },
  }),
  field(
    'IsInstance',
    [['IsInstance', Point], ...OF_SUBTYPES],
    [{ kind: 'point' }],
    [{ kind: 'label' }],
  ),
  field(
    'IsInstance',
    [
      ['IsInstance', Point, EACH],
      ['ValidateNested', EACH],
      ['Type', () => Point, { discriminator }],
    ],
    [[{ kind: 'point' }, { kind: 'other' }, {}]],
    [[{ kind: 'label' }], [1]],
  ),

  whole(
    'Expose',
    { a: [RENAMED, ['IsInt']] },
    KEEPS_UNSET,
    [{ wire: 1 }, { a: 1 }],
    [{ a: 'a' }, {}],
  ),
  whole(
    'Expose',
    { a: { uses: [RENAMED, ['IsInt'], ['Min', 1]], initial: 1 } },
    KEEPS_DEFAULTS,
    [{}, { a: 2 }, { a: 0, wire: 2 }, { wire: 2, a: 0 }],
    [{ a: 0 }, { a: 2, wire: 0 }, { wire: 0, a: 2 }],
  ),
  whole(
    'Expose',
    { a: [RENAMED, ['IsDate']] },
    KEEPS_UNSET,
    [{ wire: NOON }, { a: NOON }],
    [{ a: 'today' }],
  ),

  whole(
    'forbidNonWhitelisted',
    { a: [['IsInt']], b: { uses: [], initial: 1 } },
    CLOSED,
    [],
    [{ a: 1 }],
  ),
  whole('forbidNonWhitelisted', { a: [['IsInt']], b: [RENAMED] }, CLOSED, [], [{ a: 1 }]),
  whole(
    'forbidNonWhitelisted',
    { a: [['IsInt']], b: [['Expose']] },
    { ...CLOSED, ...KEEPS_UNSET },
    [{ a: 1 }],
    [{ a: 1, b: 1 }],
  ),
];

/** An entry whose values are whole objects. */
function whole(
  rule: string,
  properties: Record<string, Property>,
  options: DtoOptions,
  valid: unknown[],
  invalid: unknown[],
): Entry<Schema> {
  const source = `${sourceOf(properties)} with ${show(options)}`;
  return { rule, source, schema: { dto: define(properties), options }, valid, invalid };
}
