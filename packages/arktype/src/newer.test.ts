import { type } from 'arktype';
import { afterEach, expect, test, vi } from 'vitest';
import { explainJSONSchema, withArk } from './index.js';

const { $ark: registry } = globalThis;
const { version } = registry;
afterEach(() => {
  registry.version = version;
});

const lost = (schema) =>
  explainJSONSchema(schema, { purpose: 'validate' }).losses.map(({ path, rule }) =>
    [...path, rule].join(' '),
  );
const get = (search) => new Request(`http://localhost/?${search}`);

/** A type that validates as another does, but shows the adapter these members. */
function disguised(schema, members) {
  const entries = Object.entries({ '~standard': schema['~standard'], ...members });
  return Object.create(schema, Object.fromEntries(entries.map(([key, value]) => [key, { value }])));
}

test.each(['3.1.0', '4.0.0', undefined])('version %s is a loss, and is served', async (newer) => {
  registry.version = newer;
  const query = type({ n: 'number > 1' });
  const handler = withArk({ query, output: query, handle: (req) => req.valid.query });
  expect(lost(query)).toEqual(['version']);
  expect(await (await handler(get('n=2&secret=s'))).json()).toEqual({ n: 2 });
  expect((await handler(get('n=1'))).status).toBe(400);
});

test('an unknown rule is a loss, and the others stay', () => {
  const known = type('string > 1');
  const refinements = [...known.refinements, { kind: 'graphemes', meta: {} }];
  const schema = disguised(known, { refinements });
  expect(lost(schema)).toEqual(['graphemes']);
  expect(explainJSONSchema(schema).schema).toMatchObject({ type: 'string', minLength: 2 });
});

test('an unknown kind of node or domain is a loss', () => {
  expect(lost(disguised(type.string, { kind: 'negation' }))).toEqual(['negation']);
  expect(lost(disguised(type.string, { domain: 'decimal' }))).toEqual(['decimal']);
});

test('a newer version whose keys cannot be read still validates, and says what it keeps', async () => {
  registry.version = '3.1.0';
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const structure = { kind: 'structure', meta: {} };
  const body = disguised(type({ n: 'number' }), { structure, refinements: [structure] });
  const handler = withArk({ body, output: body, handle: (req) => req.valid.body });
  expect(explainJSONSchema(body).losses[1].undescribed).toBe(true);
  expect(await handler.fn({ body: { n: 1 } })).toEqual({ n: 1 });
  await expect(handler.fn({ body: {} })).rejects.toMatchObject({ issues: [{ path: ['n'] }] });
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('undeclared keys'));
  warn.mockRestore();
});
