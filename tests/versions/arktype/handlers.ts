import { explainJSONSchema, toJSONSchema, toJSONSchemaDefs, withArk } from '@samewise/arktype';
import { procedure } from '@samewise/core';
import { expect, test } from 'vitest';
import { askClient, postJSON } from '../../../conformance/src/http/exchange.js';

const VALIDATE = { purpose: 'validate' };
const get = (search = '') => new Request(`http://localhost/?${search}`);

/** What `handle` gets, or the issues. */
async function receive(options, request, wrap = withArk) {
  let valid = {};
  const handle = (req) => {
    valid = req.valid;
  };
  const response = await wrap({ ...options, handle })(request);
  return response.ok ? (valid.query ?? valid.body) : (await response.json()).issues;
}

const pathsOf = (issues) => issues.map(({ path }) => path);

/** What must hold for the types of any supported version, whichever is installed. */
export function testHandlers(type) {
  test('a query is read, beside a narrow, a pipe and a date', async () => {
    const query = type({
      n: 'number',
      tags: 'string[]',
      at: 'Date',
      big: 'bigint',
      even: type.number.narrow((n) => n % 2 === 0),
      twice: type.number.pipe((n) => n * 2),
      page: 'number = 1',
    });
    const search = 'n=2&tags=a&at=2024-02-29&big=9007199254740993&twice=4';
    expect(await receive({ query }, get(`${search}&even=6`))).toEqual({
      ...{ n: 2, tags: ['a'], at: new Date('2024-02-29'), big: 9007199254740993n },
      ...{ even: 6, twice: 8, page: 1 },
    });
    expect(pathsOf(await receive({ query }, get(`${search}&even=5`)))).toEqual([['even']]);
  });

  test('a form gives its files', async () => {
    const body = new FormData();
    body.append('files', new File(['a'], 'a.txt'));
    const request = new Request('http://localhost/', { method: 'POST', body });
    const { files } = await receive({ body: type({ files: 'File[]' }), isForm: true }, request);
    expect(files.map(({ name }) => name)).toEqual(['a.txt']);
  });

  test('procedure reads a query', async () => {
    const query = type({ n: 'number' });
    expect(await receive({ query }, get('n=2'), procedure)).toEqual({ n: 2 });
    expect(pathsOf(await receive({ query }, get('n=a'), procedure))).toEqual([['n']]);
  });

  test('a type that throws on failure still gives a 400', async () => {
    const body = type({ a: 'string' }).configure({ onFail: (errors) => errors.throw() });
    expect(pathsOf(await receive({ body }, postJSON({})))).toEqual([['a']]);
  });

  test('a large value is checked only up to the limit of issues', async () => {
    const handler = withArk({ body: type('number[]'), handle() {} });
    const response = await handler(postJSON(Array(50_000).fill('')));
    const { issues, detail } = await response.json();
    expect([response.status, issues.length]).toEqual([400, 100]);
    expect(detail).toContain('and more');
  });

  test('a large value that is valid is changed as a small one is', async () => {
    const body = type({ a: 'string.trim', b: 'number = 1' }).array();
    const received = await receive({ body }, postJSON(Array(5000).fill({ a: ' a' })));
    expect([received.length, received.at(-1)]).toEqual([5000, { a: 'a', b: 1 }]);
  });

  const User = type({ id: 'number' });
  const user = { id: 1, secret: 's' };
  test.each([
    ['an object', User, user, { id: 1 }],
    ['a list', User.or('null').array(), [user, null], [{ id: 1 }, null]],
    ['a record', type({ '[string]': User }), { a: user }, { a: { id: 1 } }],
    ['a cycle', type({ 'next?': 'this' }), { a: 1, next: { a: 1 } }, { next: {} }],
    ['a described pipe', type.number.pipe(() => user).to(User), 1, { id: 1 }],
    ['a pipe', User.pipe((given) => ({ ...given })), user, { id: 1 }],
    [
      'a branch with morphs',
      type({ k: '1', a: 'string.lower', b: 'string.numeric.parse' }).or({
        k: '2',
        secret: 'string',
      }),
      { k: 1, a: 'A B', b: '1', secret: 's' },
      { k: 1, a: 'a b', b: 1 },
    ],
    [
      'a cyclic union with morphs',
      type.module({ A: [{ k: '1', n: 'string.numeric.parse', 'a?': 'A' }, '|', { k: '2' }] }).A,
      { k: 1, n: '1', x: 1, a: { k: 1, n: '2', x: 1 } },
      { k: 1, n: 1, a: { k: 1, n: 2 } },
    ],
  ])('undeclared keys are dropped from %s', async (_, output, value, expected) => {
    const response = await withArk({ output, handle: () => value })(get());
    expect(await response.json()).toEqual(expected);
  });

  test('a document has the structure, and each rule that it lacks is a loss', () => {
    const Post = type({
      title: type('string <= 5').describe('a title'),
      at: 'Date',
      'by?': User.narrow(() => true),
    });
    expect(toJSONSchema(Post)).toMatchObject({
      properties: {
        title: { type: 'string', maxLength: 5, description: 'a title' },
        at: { type: 'string', format: 'date-time' },
        by: { type: 'object', properties: { id: { type: 'number' } } },
      },
      required: expect.arrayContaining(['title', 'at']),
    });
    const { losses } = explainJSONSchema(Post, VALIDATE);
    expect(losses.filter(({ rule }) => rule !== 'version')).toMatchObject([{ path: ['by'] }]);
  });

  test('definitions refer to each other', () => {
    const defs = toJSONSchemaDefs({ User, Post: type({ by: User, to: User.array() }) });
    expect(Object.keys(defs).sort()).toEqual(['Post', 'User']);
    expect(defs.Post.properties.by).toEqual({ $ref: '#/$defs/User' });
    expect(defs.Post.properties.to.items).toEqual({ $ref: '#/$defs/User' });
  });

  test('a cycle takes its names from its scope', () => {
    const { Folder, Doc } = type.module({ Folder: { files: 'Doc[]' }, Doc: { 'in?': 'Folder' } });
    expect(Object.keys(toJSONSchemaDefs({ Folder, Doc })).sort()).toEqual(['Doc', 'Folder']);
  });

  test('overrideSchema is given types', () => {
    const overrideSchema = ({ schema }) => (schema.equals(User) ? { type: 'null' } : undefined);
    expect(toJSONSchema(User.array(), { overrideSchema }).items).toEqual({ type: 'null' });
  });

  test("the client shows an author's message as the server does", async () => {
    const body = type({ a: type('string > 1').configure({ message: 'Too short' }) });
    const shown = await askClient('body', { a: '' }, { body: toJSONSchema(body, VALIDATE) });
    expect(shown).toEqual([{ path: ['a'], message: 'Too short' }]);
    expect(await receive({ body }, postJSON({ a: '' }))).toMatchObject(shown);
  });
}
