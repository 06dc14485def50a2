import { HttpException, procedure } from '@samewise/core';
import { createApi } from '@samewise/server';
import { withValibot } from '@samewise/valibot';
import { withZod } from '@samewise/zod';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { precompile } from '../../packages/ajv-client/src/precompile.js';
import { listen } from '../support/http.js';
import { bundleApp, launch } from './react-native.js';

const handlers = {
  save: withZod({
    route: 'PUT /items/{id}',
    params: z.object({ id: z.bigint() }),
    query: z.object({ tags: z.array(z.string()) }),
    headers: z.object({ 'x-key': z.string() }),
    body: z.object({
      size: z.number().min(1),
      inner: z.object({ at: z.date() }),
      site: z.httpUrl(),
    }),
    handle: ({ valid }) => ({ ...valid.params, ...valid.query, ...valid.body }),
  }),
  note: withValibot({
    route: 'POST /notes',
    body: v.pipe(v.string(), v.maxWords('en', 2), v.maxBytes(9)),
    handle() {},
  }),
  upload: withZod({
    route: 'POST /files',
    isForm: true,
    body: z.object({ title: z.string(), file: z.file().optional() }),
    handle: async ({ valid: { body } }) => [body.title, body.file?.name, await body.file?.text()],
  }),
  fail: procedure({
    route: 'GET /failure',
    handle() {
      throw new HttpException(429, 'Später', undefined, { headers: { 'retry-after': '30' } });
    },
  }),
  text: procedure({ route: 'GET /text', handle: () => new Response(Uint8Array.of(97)) }),
  page: withZod({
    route: 'GET /page',
    output: z.object({}),
    handle: () => new Response('Sign in', { headers: { 'content-type': 'text/html' } }),
  }),
  head: withZod({ route: 'HEAD /page', output: z.object({}), handle: () => ({}) }),
  wait: procedure({ route: 'GET /wait', handle: () => new Promise(() => {}) }),
  watch: withZod({
    route: 'GET /events',
    iteration: z.string(),
    async *handle() {
      yield* ['é', '😀'];
      throw new HttpException(409, 'Late');
    },
  }),
};

const api = createApi({ modules: { handlers } });
const manifest = api.manifest();
const schemas = Object.values(manifest.modules.handlers).flatMap((route) =>
  Object.values(route.schemas ?? {}),
);
const app = await bundleApp(`
  import { createClient, setValue } from '@samewise/client';
  import { createPrecompiledValidator } from '@samewise/ajv-client/precompiled';
  ${precompile(schemas, '@samewise/ajv-client/precompiled').replace('export default', 'const validators =')}
  const validateOnClient = createPrecompiledValidator(validators);
  export const client = createClient(${JSON.stringify(manifest)}, { baseUrl, validateOnClient }).handlers;
  export async function drain(stream, items) {
    for await (const item of stream) items.push(item);
  }
  export { setValue };`);

/** Runs a function inside the app, whose only way out is HTTP. */
async function inApp(code, setUp?: string) {
  const warn = vi.fn();
  const run = launch(app, { baseUrl: await listen(api.fetch), console: { warn } }, setUp);
  const result = await run(code);
  if (!setUp) expect(warn).not.toHaveBeenCalled();
  return result;
}

const save = ({ client, setValue }) =>
  client.save({
    params: { id: 7n },
    query: { tags: ['a&b=c', 'é +'] },
    headers: new Map([['x-key', 'k']]),
    body: setValue({ size: 1, site: 'https://example.com' }, 'inner.at', new Date(0)),
  });

test.each([
  ['', undefined],
  [', also with no Object.hasOwn', 'delete Object.hasOwn'],
])('a JSON call arrives and is answered%s', async (_, setUp) => {
  expect(await inApp(save, setUp)).toEqual({
    id: '7',
    tags: ['a&b=c', 'é +'],
    size: 1,
    site: 'https://example.com',
    inner: { at: '1970-01-01T00:00:00.000Z' },
  });
});

test('what can be checked is refused before fetching, and the rest by the server', async () => {
  const statuses = await inApp(({ client }) =>
    Promise.all(
      ['ééééé', 'a b c'].map((body) => client.note({ body }).catch((error) => error.statusCode)),
    ),
  );
  expect(statuses).toEqual([0, 400]);
});

test('a failure has its status, its message and its headers', async () => {
  const error = await inApp(({ client }) => client.fail().catch((thrown) => thrown));
  expect(error).toBeInstanceOf(HttpException);
  expect([error.statusCode, error.message, error.headers.get('retry-after')]).toEqual([
    429,
    'Später',
    '30',
  ]);
});

test("no body, bytes with no type and a proxy's page are told apart", async () => {
  const results = await inApp(async ({ client }) => [
    await client.note({ body: 'a' }),
    await client.head(),
    await (await client.text()).text(),
    await client.page().catch((error) => error.name),
  ]);
  expect(results).toEqual([undefined, undefined, 'a', 'HttpException']);
});

test('a form is sent as a FormData, as an object or as URLSearchParams', async () => {
  const results = await inApp(async ({ client }) => {
    const form = new FormData();
    form.append('title', 'é');
    form.append('file', { uri: 'data:,one', name: 'a.txt', type: 'text/plain' });
    return [
      await client.upload({ body: form }),
      await client.upload({ body: { title: 'é', file: new Blob(['two']) } }),
      await client.upload({ body: new URLSearchParams({ title: 'a' }) }),
    ];
  });
  expect(results).toEqual([
    ['é', 'a.txt', 'one'],
    ['é', 'blob', 'two'],
    ['a', null, null],
  ]);
});

test('a stream gives its items, and then its failure', async () => {
  const result = await inApp(async ({ client, drain }) => {
    const items = [];
    const error = await drain(await client.watch(), items).catch((thrown) => thrown);
    const forBabel = await (await client.watch())['@@asyncIterator']().next();
    return [items, error.statusCode, forBabel.value];
  });
  expect(result).toEqual([['é', '😀'], 409, 'é']);
});

test('an aborted call throws an AbortError, during the request and before it', async () => {
  const names = await inApp(async ({ client }) => {
    const controller = new AbortController();
    const call = () => client.wait({ signal: controller.signal }).catch((error) => error.name);
    setTimeout(() => controller.abort());
    return [await call(), await call()];
  });
  expect(names).toEqual(['AbortError', 'AbortError']);
});
