import { withArk } from '@samewise/arktype';
import { createClient } from '@samewise/client';
import { HttpException, reply } from '@samewise/core';
import { withDto } from '@samewise/dto';
import { toOpenAPI } from '@samewise/openapi';
import { createApi } from '@samewise/server';
import { withValibot } from '@samewise/valibot';
import { withZod } from '@samewise/zod';
import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { type } from 'arktype';
import { IsInt } from 'class-validator';
import { EventSource } from 'eventsource';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { get, listen } from '../support/http.js';

class Count {
  @IsInt() n;
}

const apiOf = (handlers) => createApi({ modules: { a: handlers } });
const responsesOf = (handler, version = '3.1') =>
  toOpenAPI(apiOf({ handler }), { version }).paths['/'].get.responses;

describe.each([
  ['Zod', withZod, z.object({ n: z.int() })],
  ['Valibot', withValibot, v.object({ n: v.pipe(v.number(), v.integer()) })],
  ['ArkType', withArk, type({ n: 'number.integer' })],
  ['a DTO', withDto, Count],
])('a declared response, with %s', (_, wrap, schema) => {
  const contentType = 'application/vnd.shop+json';
  const declare = (handle) =>
    wrap({
      route: 'GET /',
      responses: { 409: { body: schema, contentType, description: 'Taken', headers: schema } },
      handle,
    });

  test.each(['3.2', '3.1', '3.0'])('has its type, words and headers in %s', async (version) => {
    const handler = declare(() => {});
    const response = responsesOf(handler, version)[409];
    expect(response).toMatchObject({
      description: 'Taken',
      headers: { n: { required: true, schema: { type: 'integer' } } },
    });
    expect(Object.keys(response.content)).toEqual([contentType]);
    const document = toOpenAPI(apiOf({ handler }), { version });
    expect(await new Validator().validate(document)).toEqual({ valid: true });
  });

  test('is sent under that type, checked', async () => {
    const api = apiOf({ handler: declare(() => reply(409, { n: 1, secret: 'a' })) });
    const client = createClient(api.manifest(), { baseUrl: await listen(api.fetch) });
    const error = await client.a.handler().catch((thrown) => thrown);
    expect(client.a.handler.isError(error, 409)).toBe(true);
    expect([error.body, error.headers.get('content-type')]).toEqual([{ n: 1 }, contentType]);
  });
});

describe('a success that is only described', () => {
  const csv = (handle, output = z.string()) =>
    withZod({
      route: 'GET /',
      output,
      responses: { 200: { contentType: 'text/csv', description: 'The report' } },
      handle,
    });

  test('has the schema of `output`', () => {
    expect(responsesOf(csv(() => ''))[200]).toEqual({
      description: 'The report',
      content: { 'text/csv': { schema: { type: 'string' } } },
    });
  });

  test.each([
    ['text', () => 'a,b', z.string()],
    ['bytes', () => new Blob(['a,b']), z.any()],
    ['a reply', () => reply(200, 'a,b', { headers: { etag: '"1"' } }), z.string()],
  ])('sends %s as it is', async (_, handle, output) => {
    const api = apiOf({ handler: csv(handle, output) });
    const client = createClient(api.manifest(), { baseUrl: await listen(api.fetch) });
    const response = await client.a.handler();
    expect([response.headers.get('content-type'), await response.text()]).toEqual([
      'text/csv',
      'a,b',
    ]);
  });

  test('sends a stream of text as it is', async () => {
    const handler = withZod({
      responses: { 200: { contentType: 'text/csv' } },
      async *handle() {
        yield* ['a,', 'b'];
      },
    });
    expect(await (await handler(get())).text()).toBe('a,b');
  });

  test("yields to the reply's own type", async () => {
    const headers = { 'content-type': 'text/plain' };
    const response = await csv(() => reply(200, 'a', { headers }))(get());
    expect(response.headers.get('content-type')).toBe('text/plain');
  });

  test('never sends JSON under that type', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    expect((await csv(() => ({ a: 1 }), z.any())(get())).status).toBe(500);
    expect(logged.mock.calls[0][0].message).toContain('text/csv needs text, bytes or a stream');
    logged.mockRestore();
  });
});

test('a failure with no body is the problem that is thrown, and a redirect has none', async () => {
  const handler = withZod({
    route: 'GET /',
    responses: {
      302: { headers: z.object({ location: z.url() }) },
      401: { description: 'Sign in' },
    },
    handle() {
      throw new HttpException(401, 'No');
    },
  });
  const responses = responsesOf(handler);
  expect(responses[302].content).toBeUndefined();
  const response = await handler(get());
  expect(Object.keys(responses[401].content)).toEqual([response.headers.get('content-type')]);
});

test.each([
  [{ 404: { missing: z.string() } }, '"responses.404" is a plain object, which is no schema'],
  [{ 404: { description: z.string() } }, '"responses.404" is a plain object, which is no schema'],
  [{ 404: { body: {} } }, '"responses.404.body" is a plain object'],
  [{ 404: { headers: { a: z.string() } } }, '"responses.404.headers" is a plain object'],
  [{ 404: { contentType: 'csv' } }, 'must be one media type'],
  [{ 404: { contentType: 'text/*' } }, 'must be one media type'],
  [{ 404: { contentType: 'text/csv; a=\r\nb: c' } }, 'must be one media type'],
  [{ 204: { contentType: 'text/csv' } }, 'the status 204 cannot have a body'],
  [{ 200: { body: z.string() } }, '"iteration" and "responses.200" both describe'],
  [{ 200: { contentType: 'text/csv' } }, 'a caller chooses the type of a stream'],
])('a wrong response is refused when it is declared (%#)', (responses, message) => {
  expect(() => withZod({ iteration: z.string(), responses, handle() {} })).toThrow(message);
});

test.each([
  ['Zod', withZod, z.string()],
  ['Valibot', withValibot, v.array(v.string())],
  ['ArkType', withArk, type('string | number')],
])(
  'headers that are no object are refused when they are described, with %s',
  (_, wrap, headers) => {
    const handler = wrap({ route: 'GET /', responses: { 302: { headers } }, handle() {} });
    expect(() => responsesOf(handler)).toThrow(
      '"responses.302.headers" of a.handler is no object schema',
    );
  },
);

test('headers that cannot be described are not refused', () => {
  const handler = withZod({
    route: 'GET /',
    responses: { 302: { headers: z.custom() } },
    handle() {},
  });
  expect(responsesOf(handler)[302]).toEqual({ description: 'Found' });
});

test('in OpenAPI 3.2, each item of a real stream passes its itemSchema', async () => {
  const handler = withZod({
    route: 'GET /',
    iteration: z.object({ at: z.date() }),
    async *handle() {
      yield { at: new Date(0) };
    },
  });
  const { content } = responsesOf(handler, '3.2')[200];
  const ajv = new Ajv2020({ validateFormats: false });
  const origin = await listen(apiOf({ handler }).fetch);

  const isLine = ajv.compile(content['application/jsonl'].itemSchema);
  expect([isLine(await (await fetch(origin)).json()), isLine({})]).toEqual([true, false]);

  const source = new EventSource(origin);
  const { data } = await new Promise((resolve) => source.addEventListener('message', resolve));
  source.close();
  const { itemSchema } = content['text/event-stream'];
  expect(ajv.validate(itemSchema, { data })).toBe(true);
  expect(ajv.validate(itemSchema.properties.data.contentSchema, JSON.parse(data))).toBe(true);
  expect(Object.values(content).map(Object.keys)).toEqual([['itemSchema'], ['itemSchema']]);
});
