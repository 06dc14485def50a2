import { type DtoOptions, IntersectionType, OmitType, PartialType, PickType } from '@samewise/dto';
import type { Combinator } from '../../src/index.js';
import {
  type Class,
  decorate,
  define,
  hasRules,
  type Schema,
  show,
  sourceOf,
  type Use,
} from './model.js';
import { worded } from './worded.js';

const EACH = { each: true };

const one = (value: unknown): unknown[] => [{ n: value }, { n: [value] }, {}, { n: null }];
const many = (value: unknown): unknown[] => [
  { n: [value, value] },
  { n: [] },
  ...one(value),
  { n: [[value]] },
];
const plus = (value: unknown, more: unknown): object => ({
  ...(value as object),
  ...(more as object),
});

/** The ways to make a class of other classes. */
export const combinators: Combinator<Schema>[] = [
  nesting([['ValidateNested']], one),
  nesting([['IsDefined'], ['ValidateNested']], one),
  nesting([['IsObject'], ['ValidateNested']], one),
  nesting([['IsOptional'], ['IsNotEmptyObject'], ['ValidateNested']], one),
  nesting([['ValidateNested', EACH]], many),
  nesting([['IsArray'], ['ValidateNested', EACH]], many),
  nesting(
    [
      ['ArrayMaxSize', 2],
      ['IsObject', EACH],
      ['ValidateNested', EACH],
    ],
    many,
  ),
  nesting([['Expose', { name: 'wire' }], ['IsObject'], ['ValidateNested']], (value) => [
    { wire: value },
    { n: value },
  ]),
  union(false, []),
  union(true, [['IsArray']]),
  classes(
    1,
    (a) => `[${a}]`,
    (a) => [a],
    (a) => [[a, a], [], a, [[a]]],
  ),
  classes(
    1,
    (a) => `PartialType(${a})`,
    (a) => PartialType(a),
    (a) => [a, {}, { a: null }],
  ),
  classes(
    1,
    (a) => `PartialType(${a}, { skipNullProperties: false })`,
    (a) => PartialType(a, { skipNullProperties: false }),
    (a) => [a, {}, { a: null }],
  ),
  classes(
    1,
    (a) => `PickType(extended(${a}), ['a', 'id'])`,
    (a) => PickType(extended(a), ['a', 'id'] as never[]),
    (a) => [plus(a, { id: 1 }), a],
  ),
  classes(
    1,
    (a) => `OmitType(extended(${a}), ['a'])`,
    (a) => OmitType(extended(a), ['a'] as never[]),
    (a) => [plus(a, { id: 1 }), a],
  ),
  classes(
    1,
    (a) => `class extends ${a} { @IsInt() id }`,
    extended,
    (a) => [plus(a, { id: 1 }), a],
  ),
  classes(
    1,
    (a) => `class extends ${a} { @IsNotEmpty() a }`,
    (a) => define({ a: [['IsNotEmpty']] }, a),
    (a) => [a, { a: 'x' }, { a: '' }],
  ),
  classes(
    2,
    (a, b) => `IntersectionType(${a}, class { @ValidateNested() b: ${b} })`,
    (a, b) => IntersectionType(a, define({ b: [['ValidateNested'], ['Type', () => b]] })),
    (a, b) => [plus(a, { b }), a],
  ),
  classes(
    1,
    (a) => `class Tree extends ${a} { @ValidateNested() @Type(() => Tree) next }`,
    recursive,
    (a) => [plus(a, { next: a }), plus(a, { next: [plus(a, { next: a })] })],
  ),
  ...[1, 2].map((step) =>
    classes(
      1,
      (a) => `worded(${a}, ${step})`,
      (a) => worded(a, step),
      (a) => [a, {}, { a: null }],
    ),
  ),
  under({ validatorOptions: { forbidNonWhitelisted: true } }),
  under({ validatorOptions: { whitelist: false } }),
  under({ validatorOptions: { skipMissingProperties: true } }),
  under({ validatorOptions: { skipNullProperties: true } }),
  under({ validatorOptions: { stopAtFirstError: true } }),
];

/**
 * A combinator of classes. Options belong to a whole schema, so a child may have none. It needs a
 * rule, since no option of the library accepts a nested class with none yet refuses an unknown one.
 */
function classes(
  arity: number,
  source: Combinator<Schema>['source'],
  make: (...children: Class[]) => Schema['dto'],
  values: Combinator<Schema>['values'],
): Combinator<Schema> {
  const schema = (...children: Schema[]): Schema | undefined =>
    children.some(({ dto, options }) => options || Array.isArray(dto) || !hasRules(dto as Class))
      ? undefined
      : { dto: make(...children.map(({ dto }) => dto as Class)) };
  return { arity, source, schema, values };
}

function nesting(uses: Use[], values: (value: unknown) => unknown[]): Combinator<Schema> {
  return classes(
    1,
    (child) => sourceOf({ [`n: ${child}`]: uses }),
    (child) => define({ n: [...uses, ['Type', () => child]] }),
    values,
  );
}

/** A discriminated union. Where the tag is kept, a base class declares it. */
function union(isKept: boolean, uses: Use[]): Combinator<Schema> {
  const tag: Record<string, Use[]> = isKept ? { kind: [['IsString']] } : {};
  const make = (...children: Class[]): Class => {
    const base = define(tag);
    const subTypes = children.map((child, index) => ({
      name: 'xy'[index],
      value: define(tag, child),
    }));
    const options = {
      discriminator: { property: 'kind', subTypes },
      keepDiscriminatorProperty: isKept,
    };
    return define({ n: [...uses, ['ValidateNested'], ['Type', () => base, options]] });
  };
  return classes(
    2,
    (x, y) => sourceOf({ [`n: by ${isKept ? 'kept ' : ''}kind { x: ${x}, y: ${y} }`]: uses }),
    make,
    (x, y) => {
      const tagged = [plus(x, { kind: 'x' }), plus(y, { kind: 'y' })];
      return [
        { n: tagged },
        { n: tagged[1] },
        { n: [plus(x, { kind: 'y' })] },
        { n: [plus(x, { kind: 'z' })] },
        { n: x },
      ];
    },
  );
}

function under(options: DtoOptions): Combinator<Schema> {
  return {
    arity: 1,
    source: (child) => `${child} with ${show(options)}`,
    schema: (child) => (child.options ? undefined : { ...child, options }),
    values: (value) => [value, plus(value, { extra: 1 }), plus(value, { a: null }), {}],
  };
}

function extended(parent: Class): Class {
  return define({ id: [['IsInt']] }, parent);
}

function recursive(parent: Class): Class {
  const tree = define({}, parent);
  decorate(tree, 'next', [['ValidateNested'], ['Type', () => tree]]);
  return tree;
}
