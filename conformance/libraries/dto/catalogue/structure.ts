import { ValidatorConstraint } from 'class-validator';
import type { Entry } from '../../../src/index.js';
import { define, field, type Schema, type Use } from '../model.js';

const EACH = { each: true };
const USER_CODE = { hasUserCode: true };
const NOON = '2024-02-29T12:00:00.000Z';

const Point = define({ x: [['IsInt']] });
const Label = define({ text: [['IsString']] });
const Note = define({ text: [['IsOptional'], ['IsString']] });
const NESTED: Use[] = [['ValidateNested'], ['Type', () => Point]];
const subTypes = [
  { name: 'point', value: Point },
  { name: 'label', value: Label },
];

@ValidatorConstraint({ async: true })
class IsEven {
  async validate(value: unknown): Promise<boolean> {
    return typeof value === 'number' && value % 2 === 0;
  }
}

const grandparent = define({ a: [['IsString'], ['MinLength', 3]], b: [['IsInt']] });
const parent = define({ b: [['IsOptional']] }, grandparent);

/** Presence, nesting, casts, names, options, and the places for code of the user's. */
export const structure: Entry<Schema>[] = [
  field('IsOptional', [['IsOptional'], ['IsString']], ['a', null, undefined], [1]),
  field('IsOptional', [['IsOptional'], ['IsIn', ['a', 'b']]], ['a', null], ['c']),
  field('initializer', { uses: [['IsInt']], initial: 1 }, [2, undefined], [null]),
  field('each', [['IsInt', EACH]], [[1, 2], [], 1], [[1, 'a'], [[1]], undefined]),
  field('each', [['IsArray'], ['MaxLength', 1, EACH]], [['a']], ['a', ['ab']]),
  field(
    'ValidateIf',
    [['ValidateIf', (_: unknown, value: unknown) => value !== null], ['IsInt']],
    [1, null],
    [undefined, 'a'],
  ),
  field(
    'ValidateIf',
    [['ValidateIf', ({ a }: { a: unknown }) => a !== 'skip'], ['IsInt']],
    [1, 'skip'],
    ['a'],
    USER_CODE,
  ),
  field(
    'validateIf',
    [['Min', 5, { validateIf: (_: unknown, value: unknown) => value !== 0 }]],
    [5, 0],
    [1],
    USER_CODE,
  ),
  field('Validate', [['Validate', IsEven]], [2], [1, undefined], USER_CODE),
  field(
    'ValidateBy',
    [['ValidateBy', { name: 'isEmail', validator: { validate: (value: unknown) => value === 1 } }]],
    [1],
    ['a@example.com'],
    USER_CODE,
  ),
  field('ValidatePromise', [['ValidatePromise'], ['IsInt']], [1], ['a']),

  field(
    'ValidateNested',
    NESTED,
    [{ x: 1, y: 2 }, undefined, [{ x: 1 }], [[]]],
    [{}, null, 1, [{ x: 'a' }]],
  ),
  field('ValidateNested', [['IsObject'], ...NESTED], [{ x: 1 }], [undefined, [{ x: 1 }]]),
  field(
    'ValidateNested',
    [['IsArray'], ['ValidateNested', EACH], ['Type', () => Point]],
    [[{ x: 1 }], []],
    [{ x: 1 }, [null], [{}]],
  ),
  field(
    'IsNotEmptyObject',
    [['IsNotEmptyObject'], ['ValidateNested'], ['Type', () => Note]],
    [{ text: 'a' }, { other: 1 }],
    [{}, undefined],
  ),
  field('IsInstance', [['IsInstance', Point], ...NESTED], [{ x: 1 }], [[{ x: 1 }], undefined]),
  field(
    'discriminator',
    [['ValidateNested'], ['Type', () => Object, { discriminator: { property: 'kind', subTypes } }]],
    [{ kind: 'point', x: 1 }, [{ kind: 'label', text: '' }]],
    [{ kind: 'label', x: 1 }, { kind: 'other' }, { x: 1 }],
  ),
  field(
    'Type',
    [['Type', () => Number], ['IsInt'], ['Min', 1]],
    [1, '2', ' 0x10 ', true],
    ['', 'a', null, [1]],
  ),
  field(
    'Type',
    [
      ['Type', () => Number],
      ['Min', 1, EACH],
    ],
    [[1, '2'], 'Infinity'],
    [['0'], [null]],
  ),
  field(
    'Type',
    [
      ['Type', () => String],
      ['MaxLength', 2],
    ],
    ['a', 12],
    [123, {}],
  ),
  field('Type', [['Type', () => Boolean], ['IsBoolean']], [true, 'false', 0], [null, []]),
  field('Type', [['Type', () => Date], ['IsDate']], [NOON, 0, 'Feb 29 2024'], ['today', null]),
  field(
    'Transform',
    [
      [
        'Transform',
        ({ value }: { value: unknown }) => (typeof value === 'string' ? value.trim() : value),
      ],
      ['MaxLength', 2],
    ],
    ['  ab  '],
    ['abc'],
    USER_CODE,
  ),
  field('Exclude', [['Exclude'], ['IsOptional'], ['IsInt']], [1, 'a'], []),
  field('Expose', { uses: [['Expose'], ['IsInt']], initial: 1 }, [2], [undefined]),
  field('Expose', [['Expose', { groups: ['admin'] }], ['IsOptional'], ['IsInt']], [1], ['a'], {
    transformOptions: { groups: ['admin'] },
  }),
  {
    rule: 'Expose',
    source: "class { @Expose({ name: 'first_name' }) @IsString() firstName }",
    schema: { dto: define({ firstName: [['Expose', { name: 'first_name' }], ['IsString']] }) },
    valid: [{ first_name: 'a' }],
    invalid: [{ firstName: 'a' }, { first_name: 1 }],
  },

  field(
    'groups',
    [
      ['IsInt', { groups: ['a'] }],
      ['Min', 5, { groups: ['b'] }],
    ],
    [1],
    ['a'],
    { validatorOptions: { groups: ['a'] } },
  ),
  field('skipMissingProperties', [['IsInt']], [1, null, undefined], ['a'], {
    validatorOptions: { skipMissingProperties: true },
  }),
  field('skipMissingProperties', [['IsDefined'], ['IsInt']], [1], [null, undefined], {
    validatorOptions: { skipMissingProperties: true },
  }),
  field('forbidNonWhitelisted', NESTED, [{ x: 1 }, { x: 1, toString: 1 }], [{ x: 1, y: 2 }], {
    validatorOptions: { forbidNonWhitelisted: true },
  }),
  {
    rule: 'inheritance',
    source: 'three levels, whose last redeclares @IsString() @MinLength(3) a as @MaxLength(2) a',
    schema: { dto: define({ a: [['MaxLength', 2]] }, parent) },
    valid: [{ a: 'a' }, { a: 'ab', b: null }],
    invalid: [{ a: 'abc' }, { a: 'a', b: 'b' }],
  },
  {
    rule: 'class',
    source: 'class {}',
    schema: { dto: define({}) },
    valid: [{}, { a: 1 }],
    invalid: [null, [], 1, undefined],
  },
  {
    rule: 'list',
    source: '[class { @IsInt() x }]',
    schema: { dto: [Point] },
    valid: [[{ x: 1 }], []],
    invalid: [{ x: 1 }, [[]], [{}]],
  },
];
