import { expect, test, vi } from 'vitest';
import { createConverter } from './converter.js';

const text = { type: 'text' };
const record = (fields) => ({ type: 'object', fields });

/** The converter of a toy library, with some more rows and members. */
function converterWith(nodes = {}, members = {}) {
  return createConverter({
    name: 'toy',
    owns: (value) => typeof value?.type === 'string',
    typeOf: (node) => node.type,
    nodes: {
      text: (kit) => kit.scalar('string'),
      object: (kit, { fields }) =>
        kit.object(
          Object.entries(fields).map(([key, field]) => [key, kit.convert(field)]),
          'keep',
        ),
      ...nodes,
    },
    ...members,
  });
}

function fail(): never {
  throw new RangeError('No luck.');
}

test('a row that throws is a loss at its path, and its neighbours still convert', () => {
  const { explainJSONSchema } = converterWith({ broken: fail });
  const { schema, losses } = explainJSONSchema(record({ a: text, b: { type: 'broken' } }));
  expect(schema.properties).toEqual({ a: { type: 'string' }, b: {} });
  expect(schema.required).toEqual(['a']);
  expect(losses).toEqual([
    { path: ['b'], rule: 'broken', message: 'It was not converted. No luck.', undescribed: true },
  ]);
});

test('so is a refine that throws', () => {
  const { losses } = converterWith({}, { refine: fail }).explainJSONSchema(text);
  expect(losses).toMatchObject([{ path: [], rule: 'text', undescribed: true }]);
});

test.each(['money', 'constructor'])('the type %s, which has no row, is a loss', (type) => {
  const { explainJSONSchema, toJSONSchema } = converterWith();
  const { schema, losses } = explainJSONSchema(record({ a: { type } }));
  expect(schema.properties).toEqual({ a: {} });
  expect(losses).toMatchObject([{ path: ['a'], rule: type, undescribed: true }]);
  expect(() => toJSONSchema({ type }, { errorMode: 'throw' })).toThrow(`(root): ${type}`);
});

test("a value that is not the library's is refused by name", () => {
  expect(() => converterWith().toJSONSchema(1)).toThrow(/a number.*toy converts/);
});

test('a node that is used twice is converted once', () => {
  const row = vi.fn((kit) => kit.scalar('string'));
  const { properties } = converterWith({ text: row }).toJSONSchema(record({ a: text, b: text }));
  expect(properties).toEqual({ a: { type: 'string' }, b: { type: 'string' } });
  expect(row).toHaveBeenCalledTimes(1);
});

test('refer makes a definition, under the name that the caller or else the row gives', () => {
  const { toJSONSchema } = converterWith({
    link: (kit, { to }) => kit.leaf(kit.refer(to, 'Linked')),
  });
  const root = record({ a: { type: 'link', to: text } });
  expect(toJSONSchema(root)).toMatchObject({
    properties: { a: { $ref: '#/$defs/Linked' } },
    $defs: { Linked: { type: 'string' } },
  });
  expect(toJSONSchema(root, { definitions: { Own: text } }).$defs).toEqual({
    Own: { type: 'string' },
  });
});

test('keyOf shows a recursion among nodes that are made anew', () => {
  const chain = () => ({
    type: 'object',
    id: 'chain',
    get fields() {
      return { next: chain() };
    },
  });
  const { explainJSONSchema } = converterWith({}, { keyOf: (node) => node.id });
  const { schema, losses } = explainJSONSchema(chain(), { definitions: { Chain: chain() } });
  expect(losses).toEqual([]);
  expect(schema.$defs).toEqual({
    Chain: { type: 'object', properties: { next: { $ref: '#/$defs/Chain' } }, required: ['next'] },
  });
});

test('convertLazy resolves once for each getter, and so ends a recursion', () => {
  const get = vi.fn(() => record({ next: { type: 'lazy', get } }));
  const { explainJSONSchema } = converterWith({
    lazy: (kit, node) => kit.convertLazy(node.get, node.get),
  });
  const { schema, losses } = explainJSONSchema({ type: 'lazy', get });
  expect(losses).toEqual([]);
  expect(schema.properties).toEqual({ next: { $ref: '#' } });
  expect(get).toHaveBeenCalledTimes(1);
});

test('overrideSchema gets what schemaOf gives, and what it returns replaces the losses too', () => {
  const { explainJSONSchema } = converterWith({}, { schemaOf: (node) => node.source });
  const overrideSchema = vi.fn(() => ({ type: 'number' }));
  const root = record({ a: { type: 'money', source: text } });
  const { schema, losses } = explainJSONSchema(root, { overrideSchema });
  expect([schema.properties, losses]).toEqual([{ a: { type: 'number' } }, []]);
  expect(overrideSchema.mock.calls).toMatchObject([
    [{ schema: text, losses: [{ rule: 'money' }] }],
  ]);
});

test('an error from overrideSchema reaches the caller as it is, through every row', () => {
  const error = new RangeError('Mine');
  function overrideSchema({ schema }) {
    if (schema === text) throw error;
  }
  const convert = vi.fn(converterWith().toJSONSchema);
  expect(() => convert(record({ a: record({ b: text }) }), { overrideSchema })).toThrow();
  expect(convert.mock.results[0].value).toBe(error);
});

test('a row that refers to new nodes without end is stopped, with a loss', () => {
  const { explainJSONSchema } = converterWith({
    link: (kit) => kit.object([['next', kit.leaf(kit.refer({ type: 'link' }))]], 'keep'),
  });
  expect(explainJSONSchema({ type: 'link' }).losses).toMatchObject([{ undescribed: true }]);
});
