// Jest runs tests in a realm of their own. What Node's built-ins make comes from another, and is no
// instance of the test's `Object`, `Date`, `Promise` or `TypeError`.
import { IsString } from 'class-validator';
import { createAjvValidator } from 'samewise/ajv-client';
import { createClient } from 'samewise/client';
import { withDto } from 'samewise/dto';
import { createApi } from 'samewise/server';
import { withValibot } from 'samewise/valibot';
import { withZod } from 'samewise/zod';
import * as v from 'valibot';
import { z } from 'zod';

class Event {
  @IsString()
  name!: string;
}

const User = z.object({ name: z.string(), tags: z.array(z.string()) });
const USER = { name: 'Ann', tags: ['a'] };

const routes = {
  echo: withZod({ route: 'POST /echo', body: User, output: User, handle: (req) => req.valid.body }),
  dto: withDto({
    route: 'POST /dto',
    body: Event,
    output: Event,
    handle: (req) => structuredClone(req.valid.body),
  }),
  relay: withZod({ route: 'GET /relay', output: User, handle: () => Response.json(USER).json() }),
  bytes: withZod({ route: 'GET /bytes', handle: () => new Blob(['abc']).arrayBuffer() }),
  date: withZod({
    route: 'GET /date',
    query: z.object({ at: z.date() }),
    handle: (req) => structuredClone(req.valid.query),
  }),
  never: withZod({
    route: 'GET /never',
    handle: () => structuredClone({ at: new Date(Number.NaN) }),
  }),
  upload: withZod({
    route: 'POST /upload',
    isForm: true,
    body: z.object({ file: z.file(), user: User }),
    handle: (req) => req.valid.body.file.text(),
  }),
  checked: withValibot({
    route: 'POST /checked',
    body: v.objectAsync({
      name: v.pipeAsync(
        v.string(),
        v.checkAsync((name) => Response.json(name === 'Ann').json()),
      ),
    }),
    handle: (req) => req.valid.body,
  }),
  items: withZod({
    route: 'GET /items',
    iteration: User,
    async *handle() {
      yield structuredClone(USER);
    },
  }),
};

const api = createApi({ modules: { routes } });
const client = createClient<typeof api>(api.manifest(), {
  baseUrl: 'http://localhost',
  fetch: (url, init) => api.fetch(new Request(url, init)),
  validateOnClient: createAjvValidator(),
}).routes;

test('the realms differ', () => {
  expect(structuredClone({})).not.toBeInstanceOf(Object);
});

test('an object is sent, and passed in process', async () => {
  const body = structuredClone(USER);
  expect(await client.echo({ body })).toEqual(USER);
  expect(await routes.echo.fn({ body })).toEqual(USER);
  expect(await client.dto({ body: structuredClone({ name: 'Ann' }) })).toEqual({ name: 'Ann' });
  expect(await routes.dto.fn({ body: structuredClone({ name: 'Ann' }) })).toEqual({ name: 'Ann' });
});

test('a promise is awaited', async () => {
  expect(await client.relay()).toEqual(USER);
  expect(await client.checked({ body: { name: 'Ann' } })).toEqual({ name: 'Ann' });
  await expect(client.checked({ body: { name: 'Bob' } })).rejects.toMatchObject({
    statusCode: 400,
  });
});

test('bytes are sent as bytes', async () => {
  expect(await (await client.bytes()).text()).toBe('abc');
});

test('a date is sent, unless it is invalid', async () => {
  const query = structuredClone({ at: new Date(0) });
  expect(await client.date({ query })).toEqual({ at: '1970-01-01T00:00:00.000Z' });
  await expect(
    client.date({ query: structuredClone({ at: new Date(Number.NaN) }) }),
  ).rejects.toMatchObject({ statusCode: 0, issues: [{ message: 'Invalid Date cannot be sent' }] });
  await expect(client.never()).rejects.toMatchObject({ statusCode: 500 });
});

test('a form is checked and read', async () => {
  const file = new File(['abc'], 'a.txt');
  expect(await client.upload({ body: { file, user: structuredClone(USER) } })).toBe('abc');
  const body = new FormData();
  body.append('file', file);
  body.append('user', new Blob(['{"name":1,"tags":[]}'], { type: 'application/json' }));
  await expect(client.upload({ body })).rejects.toMatchObject({
    statusCode: 0,
    issues: [{ path: ['user', 'name'] }],
  });
});

test('a header that cannot be sent is an issue', async () => {
  await expect(client.relay({ headers: { name: 'a\nb' } })).rejects.toMatchObject({
    statusCode: 0,
    issues: [{ in: 'headers', path: ['name'] }],
  });
});

test('a stream is read', async () => {
  const items = [];
  for await (const item of await client.items()) items.push(item);
  expect(items).toEqual([USER]);
});
