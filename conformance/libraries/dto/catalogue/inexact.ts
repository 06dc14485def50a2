import type { Entry } from '../../../src/index.js';
import { define, field, type Schema, type Use } from '../model.js';

const NOON = '2024-02-29T12:00:00.000Z';

const Point = define({ x: [['IsOptional'], ['IsInt']] });
const Label = define({ text: [['IsOptional'], ['IsString']] });
const Event = define({ at: [['IsDate']] });
const subTypes = [
  { name: 'point', value: Point },
  { name: 'label', value: Label },
];
const OF_SUBTYPES: Use[] = [
  ['ValidateNested'],
  ['Type', () => Object, { discriminator: { property: 'kind', subTypes } }],
];

/** The combinations that run no function of the user's, and still have a loss. */
export const inexact: Entry<Schema>[] = [
  field(
    'IsNumber',
    [
      ['Type', () => Number],
      ['IsNumber', { allowNaN: true }],
    ],
    [1, 'a'],
    [null, 'Infinity'],
  ),
  field('IsObject', [['Type', () => Date], ['IsObject']], [NOON, 1], [null, []]),
  field(
    'Type',
    [
      ['Type', () => Buffer],
      ['IsInstance', Buffer],
    ],
    ['a'],
    [null],
  ),
  field(
    'IsNotEmptyObject',
    [['IsNotEmptyObject'], ...OF_SUBTYPES],
    [{ kind: 'point', x: 1 }],
    [{ kind: 'point' }],
  ),
  field(
    'IsInstance',
    [['IsInstance', Point], ...OF_SUBTYPES],
    [{ kind: 'point' }],
    [{ kind: 'label' }],
  ),
  field(
    'ValidateNested',
    [['IsDefined'], ['ValidateNested'], ['Type', () => Event]],
    [{ at: NOON }],
    [[{ at: NOON }]],
  ),
  {
    rule: 'Expose',
    source: "class { @Expose({ name: 'wire' }) @IsInt() a } with { exposeUnsetFields: false }",
    schema: {
      dto: define({ a: [['Expose', { name: 'wire' }], ['IsInt']] }),
      options: { transformOptions: { exposeUnsetFields: false } },
    },
    valid: [{ wire: 1 }, { a: 1 }],
    invalid: [{ a: 'a' }, {}],
  },
  {
    rule: 'forbidNonWhitelisted',
    source: 'class { @IsInt() a; b = 1 } with { forbidNonWhitelisted: true }',
    schema: {
      dto: define({ a: [['IsInt']], b: { uses: [], initial: 1 } }),
      options: { validatorOptions: { forbidNonWhitelisted: true } },
    },
    valid: [],
    invalid: [{ a: 1 }],
  },
];
