import { expect, test } from 'vitest';

const ANN = { name: 'Ann', email: 'ann@example.com' };
const placesOf = (issues) => issues.map((issue) => [issue.in, ...issue.path].join('.')).sort();

export function validation({ call, received, refused }) {
  test('a bad request is stopped with an issue for each field', async () => {
    const body = { name: ' A ', email: 'ann', pets: [{ age: 1 }, { age: 31 }] };
    expect(await refused('users.create', { body })).toEqual([
      { in: 'body', path: ['name'], message: 'Tell us your name' },
      { in: 'body', path: ['email'], message: 'Must be a valid email address' },
      { in: 'body', path: ['pets', 1, 'age'], message: 'Must be at most 30' },
    ]);
  });

  test('a rule that is checked before a trim and after it is told once, in its own words', async () => {
    expect(await refused('users.create', { body: { ...ANN, name: 'A' } })).toEqual([
      { in: 'body', path: ['name'], message: 'Tell us your name' },
    ]);
  });

  test("the error's message names the field", async () => {
    const { error } = await call('users.create', { body: { ...ANN, email: 'ann' } });
    expect(error.message).toContain('Invalid body: email: Must be a valid email address');
  });

  test.each([
    { name: 'Ann' },
    { ...ANN, email: 'ann@example.com\n' },
    { ...ANN, name: 5 },
    { ...ANN, pets: [{ age: true }, { age: 1.5 }] },
    { ...ANN, contact: { by: 'phone', digits: '١٢٣' } },
    { ...ANN, contact: { by: 'mail' } },
    { ...ANN, contact: { by: 'pigeon' } },
  ])('%j is stopped at the paths that the server names', async (body) => {
    const { error } = await call('users.create', { body, client: { validate: false } });
    expect(error.status).toBe(400);
    expect(placesOf(await refused('users.create', { body }))).toEqual(placesOf(error.issues));
  });

  test("a call's switch outranks its client's", async () => {
    const body = { ...ANN, email: 'ann' };
    const off = await call('users.create', { body, call: { validate: false } });
    expect(off.error.status).toBe(400);
    const on = { body, client: { validate: false }, call: { validate: true } };
    expect(await refused('users.create', on)).toHaveLength(1);
  });

  test.each([
    ['echo.path', { params: { name: 'a', ids: ['a'], version: 0 } }, 'params.version'],
    ['echo.query', { query: { count: -1 } }, 'query.count'],
    ['echo.query', { query: { count: 'many' } }, 'query.count'],
    ['echo.query', { query: { short: '' } }, 'query.short'],
    ['echo.query', { query: { when: '2026-02-30' } }, 'query.when'],
    ['echo.multipart', { body: { range: { to: 1 } } }, 'body.range.from'],
    ['echo.json', { body: { count: '2' } }, 'body.count'],
    ['echo.json', { body: { big: '1.5' } }, 'body.big'],
    ['echo.csv', { body: 'a' }, 'body'],
    ['echo.remove', {}, 'body'],
    ['echo.headers', {}, 'headers.X-Tenant'],
    ['echo.headers', { client: { headers: { 'x-tenant': 'a' } } }, 'headers.X-Tenant'],
  ])('%s stops %j', async (method, input, place) => {
    expect(placesOf(await refused(method, input))).toEqual([place]);
  });

  test('a file that is too large is not sent', async () => {
    const one = { $file: { name: 'a', type: 'image/png', bytes: Array(10).fill(0) } };
    expect(placesOf(await refused('echo.files', { body: { one, note: '' } }))).toEqual([
      'body.one',
    ]);
    expect(placesOf(await refused('echo.image', { body: one }))).toEqual(['body']);
  });

  test.each([
    [{ count: '2' }, { count: 2 }],
    [{ count: '' }, {}],
    [{ text: 5 }, { text: '5' }],
    [{ flag: 'on' }, { flag: true }],
    [{ tags: 'a' }, { tags: ['a'] }],
    [{ range: { from: '1' } }, { range: { from: 1 } }],
    [{ range: '{"from":1}' }, { range: { from: 1 } }],
  ])('the query %j passes, since the server reads it as text', async (query, read) => {
    expect((await received('echo.query', { query })).query).toEqual(read);
  });

  test("the client's headers satisfy a header that is required", async () => {
    const client = { headers: { 'x-tenant': 'acme', 'X-Retries': '2', 'x-tags': 'a, b' } };
    expect((await received('echo.headers', { client })).headers).toEqual({
      'X-Tenant': 'acme',
      'x-retries': 2,
      'x-tags': ['a', 'b'],
    });
  });

  test('what the server does not check, the client does not', async () => {
    expect(await call('echo.unchecked', { body: { name: 'a' } })).toEqual({ result: null });
  });

  test('an error lists at most 100 issues', async () => {
    const pets = Array(5000).fill({ age: 99 });
    expect(await refused('users.create', { body: { ...ANN, pets } })).toHaveLength(100);
  });

  // With ten options at each of 15 levels, a client that tried every way would never end.
  test.each([
    ['echo.tagged', { kind: 'j' }],
    ['echo.untagged', { j: 1 }],
  ])('%s decides on a deep tree of unions', async (method, own) => {
    const tree = (depth, leaf) => (depth ? { ...own, children: [tree(depth - 1, leaf)] } : leaf);
    const body = tree(15, { ...own, children: [] });
    expect((await received(method, { body })).body).toEqual(body);
    expect(await refused(method, { body: tree(15, 5) })).not.toEqual([]);
  });
}
