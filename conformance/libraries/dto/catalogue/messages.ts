import type { Entry } from '../../../src/index.js';
import { define, field, type Schema, type Use } from '../model.js';

const says = (text: string, each = false): object => ({ message: `«${text}»`, each });

const Point = define({ x: [['IsInt', says('x')]] });
const OF_POINTS: Use = ['Type', () => Point];
const NAME: Use[] = [
  ['IsNotEmpty', says('$property is empty')],
  ['IsString', says('No text')],
  ['MinLength', 3, says('At least $constraint1')],
  ['Matches', /[A-Z]/, says('No capital')],
];

/** Constant messages, where several rules meet. */
export const messages: Entry<Schema>[] = [
  field('MinLength', NAME, ['Abc'], [undefined, null, 1, '', 'a', 'abc']),
  field('MinLength', NAME, ['Abc'], [undefined, null, 1, '', 'a', 'abc'], {
    validatorOptions: { stopAtFirstError: true },
  }),
  field('IsDefined', [['IsDefined'], ...NAME], ['Abc'], [undefined, null, 1], {
    validatorOptions: { skipMissingProperties: true },
  }),
  field(
    'Min',
    [['IsOptional'], ['IsInt', says('Not whole')], ['Min', 5, says('Small')]],
    [5, null],
    [1.5, 5.5, 1, '5'],
  ),
  field(
    'each',
    [
      ['IsArray', says('No list')],
      ['ArrayMaxSize', 2, says('Long')],
      ['IsHexColor', says('No colour', true)],
    ],
    [['#fff']],
    ['a', '#fff', ['a', 1, '#fff'], undefined],
  ),
  field(
    'ValidateNested',
    [['ValidateNested', says('No point', true)], OF_POINTS],
    [[{ x: 1 }]],
    [1, null, [1], [[1]], [{}]],
  ),
  field(
    'ValidateNested',
    [['IsObject', says('No object')], ['ValidateNested', says('No point')], OF_POINTS],
    [{ x: 1 }],
    [1, [], undefined, { x: 'a' }],
  ),
  field(
    'IsIso',
    [['IsIso', { time: false, message: '«No day»' }]],
    ['2024-02-29'],
    ['2023-02-29', 1],
  ),
];
