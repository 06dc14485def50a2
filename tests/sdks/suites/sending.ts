import { describe, expect, test } from 'vitest';
import { seen } from '../service.js';

const WHEN = '2026-03-04T09:30:00.123Z';
const file = (name, type, bytes) => ({ $file: { name, type, bytes } });
const contentOf = async (given) => [
  given.name,
  given.type,
  [...new Uint8Array(await given.arrayBuffer())],
];

const PLACES = [
  ['echo.json', 'body'],
  ['echo.query', 'query'],
  ['echo.multipart', 'body'],
  ['echo.urlencoded', 'body'],
];

const VALUES = [
  { text: ' a+b&c=d%20/#?[é]😀\r\n"\\\n' },
  { text: '' },
  { text: 'null', maybe: 'null' },
  { maybe: null },
  { count: 2 ** 53 - 1, ratio: 0.1 + 0.2, flag: false },
  { count: 0, ratio: 1e21, flag: true },
  { ratio: 2 ** 60 },
  { ratio: -5e-324 },
  { tags: [] },
  { tags: ['a,b'] },
  { tags: ['', '["x"]', 'b'] },
  { range: { from: 1, to: -2 } },
  { rows: [{ cell: '1' }, { cell: 1 }] },
  { rows: [] },
  { labels: {} },
  { labels: { 'a[0]': 'x', '': 'y', $empty: 'list' } },
];

export function sending({ call, received, refused }) {
  describe.each(PLACES)('%s', (method, part) => {
    test.each(VALUES)('%j arrives as it is', async (value) => {
      expect((await received(method, { [part]: value }))[part]).toStrictEqual(value);
    });

    test('a date and a bigint arrive as such', async () => {
      const valid = await received(method, {
        [part]: { when: { $date: WHEN }, big: `${2n ** 70n}` },
      });
      expect(valid[part]).toEqual({ when: new Date(WHEN), big: 2n ** 70n });
    });

    test.each(['NaN', 'Infinity'])('%s is refused, also with validation off', async ($number) => {
      const input = { [part]: { ratio: { $number } }, client: { validate: false } };
      expect(await refused(method, input)).toMatchObject([{ in: part, path: ['ratio'] }]);
    });
  });

  test('a call takes params, a query and a body at once', async () => {
    const input = { params: { id: 1 }, query: { notify: true }, body: { name: 'Bo' } };
    const outcome = await call('users.updateUser', input);
    expect(outcome).toEqual({ result: { id: 1, name: 'Bo', role: 'admin' } });
  });

  test.each(['a/b#c?d', '%2E%2E', '100%', ' é😀 ', '...', '{ids}', 'a\\b'])(
    'the path parameter %j stays one segment',
    async (name) => {
      const params = { name, ids: ['a', 'b,c'], version: 2 };
      expect((await received('echo.path', { params })).params).toEqual(params);
    },
  );

  test.each(['', '.', '..'])('the path parameter %j is refused', async (name) => {
    const input = { params: { name, ids: ['a'], version: 2 }, client: { validate: false } };
    expect(await refused('echo.path', input)).toMatchObject([{ in: 'params', path: ['name'] }]);
  });

  test('a wildcard keeps its slashes, and cannot climb', async () => {
    const params = { path: 'a b/c#d/é' };
    expect((await received('echo.wildcard', { params })).params).toEqual(params);
    expect(await refused('echo.wildcard', { params: { path: 'a/../../me' } })).toHaveLength(1);
  });

  test('typed headers arrive with their types', async () => {
    const headers = {
      'X-Tenant': 'acme',
      'x-retries': 3,
      'x-tags': ['a', 'b'],
      'x-range': { name: 'é😀, "x"' },
    };
    expect((await received('echo.headers', { headers })).headers).toEqual(headers);
  });

  test.each([{ 'X-Tenant': 'a\r\nx-admin: 1' }, { 'X-Tenant': 'acme', 'x-tags': ['a,b'] }])(
    'the headers %j are refused, since they would not arrive as they are',
    async (headers) => {
      const issues = await refused('echo.headers', { headers, client: { validate: false } });
      expect(issues).toMatchObject([{ in: 'headers' }]);
    },
  );

  test('a body that is absent stays apart from null', async () => {
    expect((await received('echo.nullable')).body).toBeUndefined();
    expect((await received('echo.nullable', { body: null })).body).toBeNull();
    expect((await received('echo.nullable', { body: 0 })).body).toBe(0);
  });

  test('DELETE sends its body', async () => {
    expect((await received('echo.remove', { body: { id: 7 } })).body).toEqual({ id: 7 });
  });

  test('keys and values that no language can spell keep their names', async () => {
    for (const from of ['2fa', 'a-b', 'a_b', '']) {
      const body = { from, self: 1, 'x-id': 'dash', x_id: 'line', type: ['a', 2], 名前: true };
      expect(await call('echo.names', { body })).toEqual({ result: null });
      expect(seen.valid.body).toEqual(body);
    }
  });

  test('a text body has the type that its route takes', async () => {
    expect((await received('echo.csv', { body: 'é,b\r\n1,2\n' })).body).toBe('é,b\r\n1,2\n');
    expect(seen.headers.get('content-type')).toMatch(/^text\/csv/);
  });

  test('a file as the whole body keeps its name, its type and its bytes', async () => {
    const { body } = await received('echo.image', { body: file('é.png', 'image/png', [0, 255]) });
    expect(await contentOf(body)).toEqual(['é.png', 'image/png', [0, 255]]);
  });

  test.each(['a.txt', 'é "x"\r\n.txt', 'a%22\\b'])('a form keeps the file %j', async (name) => {
    const more = [file('b.json', 'application/json', [123, 125])];
    const { body } = await received('echo.files', {
      body: { one: file(name, 'text/plain', [13, 10, 45, 45, 255]), more, note: 'a\nb' },
    });
    expect(await contentOf(body.one)).toEqual([name, 'text/plain', [13, 10, 45, 45, 255]]);
    expect(await Promise.all(body.more.map(contentOf))).toEqual([
      ['b.json', 'application/json', [123, 125]],
    ]);
    expect(body.note).toBe('a\nb');
  });
}
