import { type } from 'arktype';
import { describe, expect, test, vi } from 'vitest';
import { iso, withArk } from './index.js';

/** What `handle` gets, or the paths of the issues. */
async function receive(options, search, init) {
  let valid = {};
  const handler = withArk({
    ...options,
    handle(req) {
      valid = req.valid;
    },
  });
  const response = await handler(new Request(`http://localhost/?${search}`, init));
  if (response.status === 204) return valid.query ?? valid.body;
  const { issues } = await response.json();
  return { status: response.status, paths: issues.map(({ path }) => path) };
}

const query = (definition, search) => receive({ query: type(definition) }, search);
const json = (body, value) =>
  receive({ body }, '', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(value),
  });
function form(definition, entries) {
  const body = new FormData();
  for (const [name, value] of entries) body.append(name, value);
  return receive({ body: type(definition), isForm: true }, '', { method: 'POST', body });
}
const refused = (...paths) => ({ status: 400, paths });

describe('text becomes what the type wants', () => {
  test.each([
    ['string[]', 'v=red', ['red']],
    ['string[]', 'v=a,b&v=c', ['a,b', 'c']],
    ['string[]', 'v[]=a', ['a']],
    ['number[]', 'v[0]=1&v[1]=2', [1, 2]],
    [{ a: 'string' }, 'v[a]=x', { a: 'x' }],
    ['Record<string, number>', 'v[a]=1', { a: 1 }],
    ['string', 'v=a+b', 'a b'],
    ['string', 'v=007', '007'],
    ['string', 'v=', ''],
    ['number', 'v=-1.5', -1.5],
    ['number % 2', 'v=1e3', 1000],
    ['number | null', 'v=', null],
    ['number = 5', 'v=', 5],
    ['1 | 2', 'v=2', 2],
    ['boolean', 'v=OFF', false],
    ['bigint', 'v=9007199254740993', 9007199254740993n],
    ['Date', 'v=2024-02-29', new Date('2024-02-29')],
    ['string.integer.parse', 'v=12', 12],
    [type('unknown').pipe(Number), 'v=12', 12],
    [type('unknown').pipe((value) => typeof value), 'v=12', 'string'],
  ])('%s reads %s', async (v, search, expected) => {
    expect(await query({ v }, search)).toEqual({ v: expected });
  });

  test.each([
    ['number', 'v=0x10'],
    ['number', 'v=1,5'],
    ['number', 'v=9007199254740993'],
    ['number', 'v='],
    ['boolean', 'v=maybe'],
    ['string', 'v=a&v=b'],
  ])('%s refuses %s', async (v, search) => {
    expect(await query({ v }, search)).toEqual(refused(['v']));
  });

  test('a form that sends nothing for a field means false, an empty list or no value', async () => {
    const definition = { box: 'boolean', tags: 'string[]', 'more?': 'boolean', 'file?': 'File' };
    expect(await form(definition, [['file', new File([], '')]])).toEqual({ box: false, tags: [] });
  });

  test('one file makes a list of files', async () => {
    const { files } = await form({ files: 'File[]' }, [['files', new File(['a'], 'a.txt')]]);
    expect(files.map(({ name }) => name)).toEqual(['a.txt']);
  });

  test('no key changes a prototype', async () => {
    await query({ '[string]': 'unknown' }, '__proto__[x]=1&constructor[prototype][x]=1');
    expect({}.x).toBeUndefined();
  });
});

describe('a request', () => {
  test('keeps undeclared keys, as ArkType does', async () => {
    expect(await json(type({ a: 'string.trim' }), { a: ' a ', b: 1 })).toEqual({ a: 'a', b: 1 });
  });

  test('gets an issue at each missing or rejected key', async () => {
    const body = type({ '+': 'reject', a: 'string' });
    expect(await json(body, { b: 1, c: 1 })).toEqual(refused(['a'], ['b'], ['c']));
  });

  test("runs the user's functions once", async () => {
    const [check, change, make] = [vi.fn(() => true), vi.fn(() => 1), vi.fn(() => [])];
    const body = type({
      a: type.string.narrow((text) => check(text)).pipe((text) => change(text)),
      b: type('string[]').default(() => make()),
    });
    expect(await json(body, { a: '' })).toEqual({ a: 1, b: [] });
    expect([check, change, make].map(({ mock }) => mock.calls.length)).toEqual([1, 1, 1]);
  });

  test('hears the message of iso', async () => {
    const handler = withArk({ body: iso({ time: false, message: 'Pick a day' }), handle() {} });
    await expect(handler.fn({ body: '2023-02-29' })).rejects.toThrow('Pick a day');
    await expect(handler.fn({ body: '2024-02-29' })).resolves.toBeUndefined();
  });
});
