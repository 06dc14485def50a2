import type { Combinator, Entry, Logical, Subject } from '@samewise/conformance';
import * as yup from 'yup';
import { explainJSONSchema, file, withYup } from './yup/index.js';

const DATE = '2024-02-29T12:24:59.000Z';
const UUID = '3f1c8a52-7b0e-4d2a-9c55-0e6f4b1d2a77';

/** Builds a schema from its code, so that what a report shows is what was run. */
function build(source: string, ...children: yup.Schema[]): yup.Schema {
  const scope = { ...yup, file, A: children[0], B: children[1] };
  return new Function('scope', `with (scope) return ${source}`)(scope);
}

function entry(
  rule: string,
  source: string,
  valid: unknown[],
  invalid: unknown[],
): Entry<yup.Schema> {
  return { rule, source, schema: build(source), valid, invalid };
}

function combinator(
  template: string,
  values: Combinator<yup.Schema>['values'],
): Combinator<yup.Schema> {
  return {
    arity: /\bB\b/.test(template) ? 2 : 1,
    source: (...children) =>
      template.replace(/\b[AB]\b/g, (name) => children['AB'.indexOf(name)] ?? name),
    schema: (...children) => build(template, ...children),
    values,
  };
}

const TREE = `(() => {
  const tree = object({ name: string().required(), left: lazy(() => tree.default(undefined)), all: array(lazy(() => tree)) });
  return tree;
})()`;

const RULES = [
  entry('string', 'string()', ['a', '', 1, true], [null, ['a'], {}]),
  entry('string', 'string().strict()', ['a'], [1, true]),
  entry('boolean', 'boolean()', [true, 'FALSE', 1, ['0']], ['yes', 2, null]),
  entry('boolean', 'boolean().strict()', [false], ['true', 1]),
  entry('number', 'number().strict()', [1.5], ['1', null]),
  entry('number', 'number()', [1.5, ' 1 000', 'Infinity', [' 2px']], ['2px', ' ', true, [], ['a']]),
  entry('integer', 'number().integer().min(1)', [1, '0x2'], [0, 1.5, '0', 'Infinity']),
  entry('date', 'date().strict()', [DATE], ['a', 1]),
  entry('date, cast', 'date()', [DATE, 'Feb 29, 2024'], ['a', true]),
  entry('mixed', 'mixed()', [1, 'a', {}], [null]),
  entry(
    'object',
    'object({ a: string().required(), b: boolean() })',
    [{ a: 'a', c: 1 }],
    [{}, [], undefined],
  ),
  entry(
    'object',
    'object({ a: object({ b: string().required() }) })',
    [{ a: { b: 'a' } }],
    [{}, { a: {} }],
  ),
  entry(
    'object',
    'object({ a: object({ b: string() }).required() })',
    [{}, undefined],
    [{ a: null }],
  ),
  entry('array', 'array(string().required())', [['a', 1], []], [[''], 'a']),
  entry('array', 'array(object({ a: string().strict() }))', [[{ a: 1 }]], [[{ a: [] }]]),
  entry(
    'tuple',
    'tuple([string(), boolean()])',
    [['a', true]],
    [['a'], ['a', true, 1], ['a', 'b']],
  ),
  entry(
    'lazy',
    TREE,
    [{ name: 'a', left: { name: 'b' }, all: [{ name: 'c' }] }],
    [{ name: 'a', left: {} }],
  ),
  entry('required', 'string().required()', ['a'], ['', null, undefined]),
  entry('optional', 'string().required().optional()', ['a', undefined], ['', null]),
  entry('nullable', 'string().min(2).nullable()', ['ab', null], ['a']),
  entry('defined', 'string().defined()', [''], [undefined, null]),
  entry(
    'default',
    'object({ a: string().required().default("a") })',
    [{}, { a: 'b' }],
    [{ a: '' }],
  ),
  entry('default', 'object({ a: string().required().default("") })', [{ a: 'b' }], [{}]),
  entry('min', 'string().min(2)', ['ab', '😀', 12], ['a', 1]),
  entry('min', 'number().strict().min(2)', [2], [1.9]),
  entry('min', 'date().strict().min(new Date("2024-01-01"))', [DATE], ['2023-12-31T23:59:59.999Z']),
  entry('min', 'array(string().trim()).min(1)', [[' a']], [[]]),
  entry('max', 'string().max(1)', ['a'], ['ab', '😀']),
  entry('max', 'number().strict().max(2)', [2], [2.1]),
  entry('max', 'date().strict().max(new Date("2025-01-01"))', [DATE], ['2025-01-01T00:00:00.001Z']),
  entry('max', 'array().max(1)', [[null]], [[1, 2]]),
  entry('length', 'string().length(2)', ['ab', '😀'], ['a', 'abc']),
  entry('length', 'array(boolean()).length(1)', [[true]], [[], [true, true]]),
  entry('matches', 'string().matches(/^[a-z]+$/i)', ['aB', true], ['', 'a1']),
  entry(
    'matches',
    'string().matches(/^.{2}$/, { excludeEmptyString: true })',
    ['ab', '', '😀'],
    ['a'],
  ),
  entry('email', 'string().email()', ['a@b', ''], ['a', 'ü@example.com']),
  entry('uuid', 'string().uuid()', [UUID, UUID.toUpperCase()], ['', UUID.slice(1)]),
  entry('integer', 'number().strict().integer()', [1, 1e21], [1.5]),
  entry('moreThan', 'number().strict().moreThan(1)', [1.1], [1]),
  entry('lessThan', 'number().strict().lessThan(1)', [0.9], [1]),
  entry('oneOf', 'string().oneOf(["a", "1"])', ['a', 1], ['b', null]),
  entry('oneOf', 'mixed().oneOf([1, "a"]).nullable()', [1, 'a', null], ['1']),
  entry('notOneOf', 'string().nullable().notOneOf(["1", null])', ['a'], ['1', 1, null]),
  entry('trim', 'string().trim().required().max(2)', [' ab '], [' ', 'abc']),
  entry('trim', 'string().strict().trim()', ['a b', ''], [' a', 'a\n']),
  entry('lowercase', 'string().lowercase().oneOf(["a"])', ['A', 'a'], ['b']),
  entry('lowercase', 'string().strict().lowercase()', ['aß1'], ['A', 'İ']),
  entry('noUnknown', 'object({ a: string() }).noUnknown()', [{ a: 'a', b: 1 }], [{ a: [] }]),
  entry(
    'noUnknown',
    'object({ a: string() }).noUnknown().strict()',
    [{ a: 'a' }],
    [{ b: 1 }, { a: 1 }],
  ),
  entry('exact', 'object({ a: string() }).exact()', [{ a: 1 }], [{ b: 1, c: 1 }]),
  entry(
    'meta',
    'string().label("Name").meta({ id: "Name", description: "Of a user" })',
    ['a'],
    [[]],
  ),
];

/** Each message of an author's stands between marks, which tell it from Yup's own. */
const WORDED = [
  entry(
    'min',
    'string().strict().min(3, "«Short»").matches(/^a/, "«Start»").max(4, "«Long»")',
    ['abc'],
    ['a', 'b', 'bcd', 'abcde', '😀'],
  ),
  entry('trim', 'string().trim().min(2, "«Short»").email("«Email»")', [' a@b'], [' a ', 12]),
  entry('integer', 'number().integer("«Whole»").min(1, "«Small»")', [1, '2'], [0.5, '0']),
  entry('max', 'date().strict().max(new Date("2025-01-01"), "«Late»")', [DATE], ['2026-01-01']),
  entry('length', 'array(boolean()).length(1, "«One»")', [[true]], [[], [true, true]]),
  entry('oneOf', 'string().oneOf(["a", "bc"], "«Listed»").min(2, "«Short»")', ['bc'], ['a', 'b']),
  entry('notOneOf', 'number().strict().notOneOf([1], "«Taken»")', [2], [1]),
  entry(
    'required',
    'object({ a: string().required("«Needed»") })',
    [{ a: 'a' }],
    [{}, { a: null }, { a: '' }],
  ),
  entry('exact', 'object({ a: string() }).exact("«Unknown»")', [{}], [{ b: 1 }]),
];

const USER_CODE = [
  entry('test', 'string().test("min", "Is taken", (name) => name !== "ab")', ['a'], ['ab']),
  entry('transform', 'string().transform((text) => text ?? "none").min(2)', ['ab', null], ['a']),
  entry(
    'when',
    'object({ a: boolean(), b: string().when("a", { is: true, then: (b) => b.required() }) })',
    [{ a: true, b: 'b' }, {}],
    [{ a: true }],
  ),
  entry(
    'ref',
    'object({ a: string(), b: string().oneOf([ref("a")]) })',
    [{ a: 'a', b: 'a' }],
    [{ a: 'a', b: 'b' }],
  ),
];

export const subject: Subject<yup.Schema> = {
  name: 'Yup',
  validate: (schema, value) => schema['~standard'].validate(value),
  explain: explainJSONSchema,
  catalogue: [...RULES, ...WORDED, ...USER_CODE.map((each) => ({ ...each, hasUserCode: true }))],
  isCustomMessage: (message) => message.startsWith('«'),
  combinators: [
    combinator('object({ a: A })', (a) => [{ a }, {}]),
    combinator('object({ a: A, b: B }).noUnknown()', (a, b) => [{ a, b }, { a }, { a, b, c: 1 }]),
    combinator('object({ a: A }).noUnknown().strict()', (a) => [{ a }, { a, b: 1 }]),
    combinator('array(A).max(2)', (a) => [[a], [], [a, a, a]]),
    combinator('tuple([A, B])', (a, b) => [[a, b], [a], [a, b, b]]),
    combinator('object({ a: lazy(() => A) })', (a) => [{ a }, {}]),
    combinator('A.nullable()', (a) => [a, null]),
    combinator('A.required()', (a) => [a, null, undefined]),
    combinator('A.strict()', (a) => [a]),
    combinator('A.test((value) => value !== "ab")', (a) => [a]),
  ],
  http: { wrap: withYup, fromLogical },
};

/** A logical schema casts nothing and drops unknown keys. In Yup, dropping them is a cast. */
function fromLogical(logical: Logical): yup.Schema {
  switch (logical.type) {
    case 'string':
      return yup
        .string()
        .strict()
        .min(logical.minLength ?? 0)
        .max(logical.maxLength ?? Infinity);
    case 'number':
    case 'integer': {
      const { minimum = -Infinity, maximum = Infinity } = logical;
      const number = yup.number().strict().min(minimum).max(maximum);
      return logical.type === 'integer' ? number.integer() : number;
    }
    case 'enum':
      return yup.string().strict().oneOf(logical.values);
    case 'file':
      return file();
    case 'array':
      return yup.array(fromLogical(logical.items)).strict(logical.items.type !== 'object');
    case 'object': {
      const fields = Object.entries(logical.properties).map(([key, field]) => {
        const schema = fromLogical(field.schema);
        const present = field.isOptional ? schema.optional() : schema.defined();
        return [key, field.isNullable ? present.nullable() : present];
      });
      return yup.object(Object.fromEntries(fields)).noUnknown().default(undefined).defined();
    }
    case 'boolean':
      return yup.boolean().strict();
    case 'date':
      return yup.date().strict();
  }
}
