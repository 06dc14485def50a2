import { toContract } from '@samewise/contract';
import { createApi } from '@samewise/server';
import { withZod } from '@samewise/zod';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { buildModel } from './build.js';
import { fileOf } from './example.js';
import { identifiersOf, pascalCase, snakeCase } from './names.js';
import { bodyOf } from './types.js';

const PLAIN = { hasDates: false, hasSizedIntegers: false, reservedTypes: [] };

function modelOf(options, traits = {}) {
  const create = withZod({ route: 'POST /users', handle() {}, ...options });
  const contract = toContract(createApi({ modules: { users: { create } } }));
  return buildModel(contract, { ...PLAIN, ...traits });
}

/** A model of a body that is written in JSON Schema, as another converter might give it. */
function modelOfSchema(document, definitions) {
  const schemas = { document, validate: {} };
  const request = { body: { schemas, mediaTypes: { 'application/json': {} } } };
  const operation = { module: ['a'], name: 'b', method: 'POST', path: '/', request };
  const operations = [{ ...operation, responses: {}, status: 200 }];
  return buildModel({ operations, definitions: { document: definitions } }, PLAIN);
}

const namesOf = ({ declarations }) => declarations.map(({ name }) => name).sort();

test.each([
  ['updateUser', 'update_user', 'UpdateUser'],
  ['getHTTPStatus', 'get_http_status', 'GetHttpStatus'],
  ['listIDs', 'list_ids', 'ListIds'],
  ['x-request-id', 'x_request_id', 'XRequestId'],
  ['ipv4Address', 'ipv4_address', 'Ipv4Address'],
  ['2fa', '2fa', '2fa'],
  ['Größe', 'grosse', 'Grosse'],
  ['名前', 'u21517_u21069', 'U21517U21069'],
  ['$', '', ''],
])('%s is %s and %s', (name, snake, pascal) => {
  expect([snakeCase(name), pascalCase(name)]).toEqual([snake, pascal]);
});

test('a name that is spelled right keeps its identifier, and none takes a numbered one', () => {
  const names = ['x-id', 'x_id', 'xId2', 'x_id_2', 'close'];
  expect(identifiersOf(names, snakeCase, { reserved: ['close'] })).toEqual([
    'x_id_3',
    'x_id',
    'x_id2',
    'x_id_2',
    'close_2',
  ]);
});

test('an inline type does not take the name of a named one, nor that one a reserved name', () => {
  const named = (id) => z.object({ [id]: z.int() }).meta({ id });
  const body = z.object({ a: named('UsersCreateBody'), b: named('Option') });
  expect(namesOf(modelOf({ body }, { reservedTypes: ['Option'] }))).toEqual([
    'Option2',
    'UsersCreateBody',
    'UsersCreateBody2',
  ]);
});

test('a named schema is one type in both directions, unless the language tells them apart', () => {
  const Event = z.strictObject({ at: z.date(), seats: z.int().max(9) }).meta({ id: 'Event' });
  const options = { body: Event, output: Event };
  expect(namesOf(modelOf(options))).toEqual(['Event']);
  expect(namesOf(modelOf(options, { hasDates: true }))).toEqual(['Event', 'EventInput']);

  const [{ inputs, result }] = modelOf(options, { hasSizedIntegers: true }).methods;
  expect(bodyOf(inputs[0].type).properties[1].type).toMatchObject({ maximum: 9 });
  expect(bodyOf(result.json).properties[1].type).toEqual({ kind: 'integer' });
});

test('a nullable tagged union keeps its discriminator', () => {
  const option = (kind) => z.object({ kind: z.literal(kind) });
  const body = z.discriminatedUnion('kind', [option('a'), option(['b', 'c'])]).nullable();
  const { type } = modelOf({ body }).methods[0].inputs[0];
  expect(type.kind).toBe('nullable');
  expect(bodyOf(type.type).discriminator).toEqual({ property: 'kind', tags: [['a'], ['b', 'c']] });
});

test.each([
  [{ anyOf: [{ $ref: '#/$defs/A' }, { type: 'string' }] }, 'string'],
  [{ $ref: '#/$defs/A' }, 'never'],
  [{ type: 'array', items: { $ref: '#/$defs/A', minItems: 1 } }, 'list'],
  [{ type: 'object', additionalProperties: { allOf: [{ $ref: '#/$defs/A' }, {}] } }, 'record'],
])('the definition %j, which holds itself, is a %s', (A, kind) => {
  const { methods } = modelOfSchema({ $ref: '#/$defs/A' }, { A });
  expect(bodyOf(methods[0].inputs[0].type).kind).toBe(kind);
});

test('a date is offered only where its text would pass', () => {
  const body = z.object({
    native: z.date(),
    text: z.iso.datetime(),
    seconds: z.iso.datetime({ precision: 0 }),
    milliseconds: z.iso.datetime({ precision: 3 }),
  });
  const { properties } = bodyOf(modelOf({ body }, { hasDates: true }).methods[0].inputs[0].type);
  expect(properties.map(({ type }) => type.kind)).toEqual(['date', 'date', 'string', 'string']);
});

test('the file of an example has a type that its operation takes', () => {
  const exampleOf = (options) => modelOf(options).methods[0].inputs[0].example;
  const body = z.object({ sheets: z.array(z.file().mime(['text/csv', 'text/plain'])) });
  const [sheet] = exampleOf({ isForm: true, body }).sheets;
  expect(fileOf(sheet)).toEqual({ name: 'example.csv', type: 'text/csv' });
  expect(fileOf(exampleOf({ contentType: 'image/*', body: z.file() })).type).toBe('image/png');
});

test('an example passes its schema', () => {
  const Tree = z.object({
    get children() {
      return z.array(Tree);
    },
    get parent() {
      return Tree.nullable();
    },
  });
  const body = z.object({
    age: z.int().min(18),
    debt: z.number().negative(),
    share: z.number().gt(0).lt(1),
    boxes: z.int().min(7).multipleOf(6),
    password: z.string().min(12),
    code: z.string().length(2),
    pair: z.array(z.email()).min(2),
    when: z.iso.datetime(),
    time: z.iso.time(),
    pause: z.iso.duration(),
    address: z.ipv4(),
    phone: z.e164(),
    big: z.string().regex(/^-?\d+$/),
    tree: Tree,
  });
  expect(body.safeParse(modelOf({ body }).methods[0].inputs[0].example).error).toBeUndefined();
});
