import { expect, test } from 'vitest';

const ANN = { id: 1, name: 'Ann', role: 'admin' };
const JSON_TYPE = 'application/json';
const update = (id) => ({ params: { id }, query: {}, body: { name: 'Bo' } });

export const send = (status, type, body) => (_, res) =>
  res.writeHead(status, type ? { 'content-type': type } : {}).end(body);

/** Promises more bytes than it sends. */
const cut = (type, start) => (_, res) => {
  res.writeHead(200, { 'content-type': type, 'content-length': 999 });
  res.write(start, () => res.destroy());
};

export function results({ call, answered }) {
  test('a result keeps large numbers, and absent apart from null', async () => {
    expect((await call('users.stats')).result).toStrictEqual({
      total: 2 ** 53 - 1,
      mean: 0.1 + 0.2,
      since: '1970-01-01T00:00:00.000Z',
      bytes: `${2n ** 70n}`,
      empty: null,
    });
  });

  test('a result may be absent where its schema says so', async () => {
    expect(await call('users.find', { params: { id: 1 } })).toEqual({ result: ANN });
    expect(await call('users.find', { params: { id: 2 } })).toEqual({ result: null });
  });

  test('a result with no schema is its JSON', async () => {
    expect(await call('users.undeclared')).toEqual({ result: { any: ['thing'] } });
  });

  test("a newer server's key and enum value are still read", async () => {
    const newer = JSON.stringify({ ...ANN, role: 'owner', nickname: 'A' });
    const { result } = await answered('users.me', send(200, JSON_TYPE, newer));
    expect(result).toMatchObject({ ...ANN, role: 'owner' });
  });

  test('a download has its bytes and its name', async () => {
    expect((await call('files.download')).download).toEqual({
      status: 200,
      type: 'application/octet-stream',
      name: 'Über "x".bin',
      bytes: [0, 255, 13, 10],
    });
  });

  test('a declared response is told by its type', async () => {
    const { error } = await call('users.updateUser', update(2));
    expect(error).toMatchObject({ status: 404, body: { missing: 2 }, declared: { missing: 2 } });
  });

  test('a problem with a declared status is not that response', async () => {
    const { error } = await call('users.updateUser', update(3));
    expect(error).toMatchObject({ status: 404, body: { detail: 'No such shelf' } });
    expect(error.message).toContain('No such shelf');
    expect(error.declared ?? null).toBeNull();
  });

  test("an error has the answer's headers", async () => {
    const { error } = await call('users.updateUser', update(4));
    expect(error).toMatchObject({ status: 429, headers: { 'retry-after': '30' }, issues: [] });
  });

  test.each([
    [500, 'text/html', '<h1>Oops</h1>', '<h1>Oops</h1>'],
    [404, JSON_TYPE, '{"message":"Not Found"}', { message: 'Not Found' }],
    [502, JSON_TYPE, '{"broken', '{"broken'],
    [400, 'application/problem+json', '{"detail":5,"issues":"x"}', { detail: 5, issues: 'x' }],
    [400, JSON_TYPE, '[1]', [1]],
  ])('a %i of type %s is an error that holds %s', async (status, type, text, body) => {
    const { error } = await answered('users.me', send(status, type, text));
    expect(error).toMatchObject({ status, body, issues: [] });
  });

  test.each([
    ['a sign-in page', send(200, 'text/html', '<form>')],
    ['no body', send(200)],
    ['empty JSON', send(200, JSON_TYPE, '')],
    ['broken JSON', send(200, JSON_TYPE, '{"id":')],
    ['JSON with NaN', send(200, JSON_TYPE, '{"id":NaN,"name":"Ann","role":"admin"}')],
    ['endless brackets', send(200, JSON_TYPE, '['.repeat(200_000))],
    ['a stream', send(200, 'application/jsonl', '{}\n')],
    ['a body that is cut', cut(JSON_TYPE, JSON.stringify(ANN))],
    ['a dropped connection', (_, res) => res.destroy()],
    ['no HTTP', (_, res) => res.socket.end('\0\0 hello\r\n\r\n')],
    ['a redirect to itself', (req, res) => res.writeHead(307, { location: req.url }).end()],
  ])('%s in place of JSON is an error with status 0', async (_, answer) => {
    expect((await answered('users.me', answer)).error?.status).toBe(0);
  });

  test('a download that is cut is an error', async () => {
    const { error } = await answered('files.download', cut('application/octet-stream', 'abc'));
    expect(error).toBeDefined();
  });

  test('a redirect is followed, with the body', async () => {
    const echo = (req, res) => {
      if (req.url !== '/moved') return res.writeHead(307, { location: '/moved' }).end();
      req.once('data', (chunk) =>
        send(200, JSON_TYPE, JSON.stringify({ ...ANN, ...JSON.parse(chunk) }))(req, res),
      );
    };
    expect((await answered('users.updateUser', echo, update(1))).result.name).toBe('Bo');
  });
}
