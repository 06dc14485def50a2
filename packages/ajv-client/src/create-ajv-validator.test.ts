import { HttpException } from '@samewise/core';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { formOf } from '../../../tests/support/http.js';
import { createAjvValidator } from './index.js';

const validate = createAjvValidator();
const object = (properties, rest = {}) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  ...rest,
});
const [TEXT, NUMBER] = [{ type: 'string' }, { type: 'number' }];
const DATE = { type: 'string', 'x-native': 'date' };
const FILE = { type: 'object', 'x-native': 'file' };

/** The issues of one part, each as a path and a message. */
async function issuesOf(schema, value, part = 'body') {
  const error = await validate({ [part]: value }, { [part]: schema }).catch((thrown) => thrown);
  return error ? error.issues.map(({ path, message }) => [path, message]) : [];
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

test('a failure is an HttpException 0 that lists every part', async () => {
  const schemas = {
    query: object({ page: NUMBER }),
    body: object({ a: { ...TEXT, format: 'email' } }),
  };
  const error = await validate({ body: { a: 'x' } }, schemas).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(HttpException);
  expect(error).toMatchObject({
    statusCode: 0,
    issues: [
      { in: 'query', path: ['page'], message: 'Is required' },
      { in: 'body', path: ['a'], message: 'Must be a valid email address' },
    ],
  });
});

test('a path ends at the wrong key, with numbers for indexes alone', async () => {
  const item = object({ 0: NUMBER, 'a/b~': NUMBER }, { additionalProperties: false });
  expect(await issuesOf({ items: item }, [{ 0: 'x', extra: 1 }])).toEqual([
    [[0, 'a/b~'], 'Is required'],
    [[0, 'extra'], 'Is not allowed'],
    [[0, '0'], 'Must be a number'],
  ]);
  expect(await issuesOf({ propertyNames: { maxLength: 1 } }, { ab: 1 })).toEqual([
    [['ab'], 'Is not an allowed key'],
  ]);
});

describe('a union is blamed', () => {
  const anyOf = ['a', 'b'].map((kind) =>
    object({ kind: { const: kind }, [kind]: { ...NUMBER, minimum: 1 } }),
  );

  test.each([
    [undefined, { kind: 'b', b: 'x' }, [['b'], 'Must be a number']],
    [undefined, 1, [[], 'Must be an object']],
    [{ key: 'kind' }, { kind: 'b' }, [['b'], 'Is required']],
    [{ key: 'kind' }, { kind: 'c' }, [['kind'], 'Must be "a" or "b"']],
    [{ key: 'kind' }, {}, [['kind'], 'Is required']],
    [{ typed: [] }, { kind: 'b', b: 0 }, [['b'], 'Must be at least 1']],
    [
      { typed: [] },
      { kind: 'b', b: 'x' },
      [[], 'Does not match any of the allowed forms: b: expected number'],
    ],
  ])('by %j for %j', async (blame, value, issue) => {
    expect(await issuesOf({ anyOf, 'x-blame': blame }, value)).toEqual([issue]);
  });

  test('inside the only branch of its type', async () => {
    expect(await issuesOf({ anyOf: [anyOf[0], { type: 'null' }] }, { kind: 'x', a: 1 })).toEqual([
      [['kind'], 'Must be "a"'],
    ]);
  });

  test('at a key that its only object refuses', async () => {
    const record = { type: 'object', propertyNames: { anyOf: [NUMBER, { const: 'a' }] } };
    expect(await issuesOf({ anyOf: [record, { type: 'null' }] }, { b: 1 })).toEqual([
      [['b'], 'Is not an allowed key'],
    ]);
  });

  test('once, with every type that it takes', async () => {
    expect(await issuesOf({ anyOf: [TEXT, { anyOf: [NUMBER, { type: 'null' }] }] }, true)).toEqual([
      [[], 'Must be text, a number or null'],
    ]);
  });
});

describe('what goes on the wire is judged', () => {
  test('in JSON, and the input stays as it is', async () => {
    const schema = object({ at: DATE, id: TEXT }, { additionalProperties: false });
    schema.properties.page = { default: 1 };
    const body = Object.freeze({ at: new Date(0), id: 1n, gone: undefined });
    expect(await issuesOf(schema, body)).toEqual([]);
    expect(await issuesOf(schema, { ...body, at: new Date(NaN) })).toEqual([
      [['at'], 'Invalid Date cannot be sent'],
    ]);
  });

  test('in a query, path or header', async () => {
    const schema = object({ n: NUMBER, code: TEXT, tags: { type: 'array', items: TEXT } });
    for (const part of ['query', 'params', 'headers']) {
      expect(await issuesOf(schema, { n: '2', code: 7, tags: 'a' }, part)).toEqual([]);
      expect(await issuesOf(schema, { n: '0x10', code: 7, tags: 'a' }, part)).toEqual([
        [['n'], 'Must be a number'],
      ]);
    }
  });

  test('in a form', async () => {
    const schema = object({
      n: NUMBER,
      ok: { type: 'boolean' },
      file: FILE,
      note: { maxLength: 3 },
    });
    const fields = [
      ['n', '1'],
      ['file', new File([], 'a')],
    ];
    expect(await issuesOf(schema, formOf(...fields, ['note', 'abc']))).toEqual([]);
    expect(await issuesOf(schema, formOf(...fields, ['note', 'a\nb']))).toEqual([
      [['note'], 'Must have at most 3 characters'],
    ]);
    const body = { n: '1', file: new Blob(['a']), note: 'a\nb' };
    expect(await issuesOf({ ...schema, 'x-form': true }, body)).toEqual([]);
  });

  test('in a JSON part of a form', async () => {
    const schema = object({ options: object({ pages: NUMBER }) });
    const formWith = (json) => formOf(['options', new Blob([json], { type: 'application/json' })]);
    expect(await issuesOf(schema, formWith('{"pages":3}'))).toEqual([]);
    expect(await issuesOf(schema, formWith('{"pages":"x"}'))).toEqual([
      [['options', 'pages'], 'Must be a number'],
    ]);
  });

  test('in a path, where a comma in a text separates nothing', async () => {
    const schema = object({ tags: { type: 'array', items: TEXT, maxItems: 1 } });
    expect(await issuesOf(schema, { tags: 'a,100%' }, 'params')).toEqual([]);
    expect(await issuesOf(schema, { tags: ['a', 'b'] }, 'params')).toEqual([
      [['tags'], 'Must have at most 1 item'],
    ]);
  });

  test('a missing body is refused unless the library may take it', async () => {
    expect(await issuesOf(TEXT, undefined)).toEqual([[[], 'Is required']]);
    expect(await issuesOf({ ...TEXT, 'x-optional': true }, undefined)).toEqual([]);
  });

  test('a header that the platform adds is not missed', async () => {
    expect(await issuesOf(object({ cookie: TEXT, 'X-Key': TEXT }), {}, 'headers')).toEqual([
      [['X-Key'], 'Is required'],
    ]);
  });
});

test('a schema is compiled once, also when it comes as a copy', async () => {
  const compile = vi.spyOn(Ajv2020.prototype, 'compile');
  const schema = { const: 'once' };
  for (const body of [schema, schema, { ...schema }]) await validate({ body: 'once' }, { body });
  expect(compile).toHaveBeenCalledOnce();
});

test('a check that a later release added is left to the server', async () => {
  const later = {
    'x-checks': [{ name: 'later' }],
    'x-after': { steps: [{ name: 'later' }], schema: false },
  };
  expect(await issuesOf(later, 'a')).toEqual([]);
});

test('where code generation is forbidden, it warns once and lets the server decide', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const forbidden = vi.fn(
    class {
      constructor() {
        throw new EvalError();
      }
    },
  );
  const strict = createAjvValidator();
  vi.stubGlobal('Function', forbidden);
  const calls = [TEXT, NUMBER].map((body) => strict({ body: null }, { body }));
  vi.unstubAllGlobals();
  await Promise.all(calls);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('forbidden'));
  expect(forbidden).toHaveBeenCalledOnce();
});
