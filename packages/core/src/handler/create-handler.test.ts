import { Schema } from 'effect';
import { describe, expect, test, vi } from 'vitest';
import * as yup from 'yup';
import { z } from 'zod';
import { get, post, postJSON, read } from '../../../../tests/support/http.js';
import { createStandardValidation, procedure } from '../index.js';

const handle = () => {};

describe('a handler', () => {
  const parts = {
    params: z.object({ id: z.int() }),
    query: z.object({ page: z.int().default(1) }),
    headers: z.object({ 'X-Count': z.int(), 'x-tags': z.array(z.string()).optional() }),
    body: z.object({ name: z.string() }),
  };
  const handler = procedure({ ...parts, handle: (req, params) => [req.valid, params] });

  test('gets every part parsed, and awaits params', async () => {
    const request = post('{"name":"a"}', 'application/json', { 'x-count': '2', 'x-tags': 'a, b' });
    const { body } = await read(handler(request, { params: Promise.resolve({ id: '7' }) }));
    const headers = { 'X-Count': 2, 'x-tags': ['a', 'b'] };
    expect(body).toEqual([
      { params: { id: 7 }, query: { page: 1 }, headers, body: { name: 'a' } },
      { id: 7 },
    ]);
  });

  test('lists the issues of all parts in one problem', async () => {
    const request = new Request('http://localhost/?page=x', postJSON({}));
    const response = await handler(request, { params: { id: 'x' } });
    expect(response.headers.get('content-type')).toBe('application/problem+json');
    const problem = await response.json();
    expect(problem).toMatchObject({ title: 'Bad Request', status: 400 });
    expect(problem.detail).toContain('Invalid body: name: ');
    expect(problem.issues).toEqual(
      [
        ['params', 'id'],
        ['query', 'page'],
        ['headers', 'X-Count'],
        ['body', 'name'],
      ].map(([part, key]) => ({ in: part, path: [key], message: expect.any(String) })),
    );
  });

  test('waits for async schemas', async () => {
    const free = z.string().refine(async (name) => name !== 'taken');
    const named = procedure({ body: free, output: free, handle: (req) => req.valid.body });
    expect(await read(named(postJSON('free')))).toEqual({ status: 200, body: 'free' });
    expect((await named(postJSON('taken'))).status).toBe(400);
  });

  test('reads a skipped part, does not check it, and hides it from validators', async () => {
    const lax = procedure({
      ...parts,
      skipValidation: ['params', 'headers', 'body'],
      handle: (req) => req.valid.body,
    });
    expect((await read(lax(postJSON({ name: 1 })))).body).toEqual({ name: 1 });
    expect(Object.keys(lax.jsonSchemas())).toEqual(['params', 'query', 'headers', 'body']);
    expect(Object.keys(lax.jsonSchemas({ purpose: 'validate' }))).toEqual(['query']);
  });
});

describe('other libraries', () => {
  test('Effect Schema validates, and its query is read by its Standard JSON Schema', async () => {
    const struct = Schema.Struct({ n: Schema.Finite, tags: Schema.Array(Schema.String) });
    const query = Schema.toStandardJSONSchemaV1(Schema.toStandardSchemaV1(struct));
    const handler = procedure({ query, handle: (req) => req.valid.query });
    expect((await read(handler(get('n=2&tags=a')))).body).toEqual({ n: 2, tags: ['a'] });
    const { body } = await read(handler(get('n=x&tags=a')));
    expect(body.issues).toEqual([{ in: 'query', path: ['n'], message: expect.any(String) }]);
    expect(handler.jsonSchemas().query.required).toEqual(['n', 'tags']);
  });

  test('Yup validates without any JSON Schema, which is reported as a loss', async () => {
    const body = yup.object({ age: yup.number().min(18).required() });
    const handler = procedure({ body, handle: (req) => req.valid.body });
    expect((await read(handler(postJSON({ age: 20 })))).body).toEqual({ age: 20 });
    expect((await read(handler(postJSON({ age: 2 })))).body.issues[0].path).toEqual(['age']);
    expect(() => handler.jsonSchemas({ errorMode: 'throw' })).toThrow(/body: yup: /);
  });

  test('a node that a converter cannot convert leaves the others their types', async () => {
    const query = z.object({ n: z.number(), at: z.date().optional() });
    const handler = procedure({ query, handle: (req) => req.valid.query });
    expect((await read(handler(get('n=1')))).body).toEqual({ n: 1 });
    expect(() => handler.jsonSchemas({ errorMode: 'throw' })).toThrow('A part was not converted');
  });

  test('a one-argument converter may return draft-07, and runs only on first use', async () => {
    const toJSONSchema = vi.fn((schema) => z.toJSONSchema(schema, { target: 'draft-7' }));
    const query = z.object({ at: z.tuple([z.number(), z.boolean()]) });
    const handler = createStandardValidation({ toJSONSchema })({
      query,
      handle: (req) => req.valid.query,
    });
    expect(toJSONSchema).not.toHaveBeenCalled();
    expect((await read(handler(get('at=1&at=1')))).body).toEqual({ at: [1, true] });
    expect(handler.jsonSchemas().query.properties.at.prefixItems).toHaveLength(2);
    expect(handler.jsonSchemas()).toBe(handler.jsonSchemas());
  });
});

test.each([
  [{ output: z.string(), iteration: z.string() }, /both "output" and "iteration"/],
  [{ body: { name: z.string() } }, /"body" is a plain object, which is no schema/],
  [{ query: null }, /"query" is null/],
  [{ responses: { 404: 'gone' } }, /"responses.404" is a string/],
  [{ responses: { nope: z.string() } }, /"responses" must be/],
  [{ querry: z.object({}) }, /"querry" is no option/],
  [{ handle: undefined }, /"handle" must be a function/],
  [{ status: 404 }, /"status" must be/],
  [{ route: '/users' }, /"route" must be/],
  [{ limits: { bodyBytes: '1mb' } }, /"limits" must be/],
  [{ contentType: 'json' }, /"contentType" must be/],
])('a wrong definition says why: %#', (options, message) => {
  expect(() => procedure({ handle, ...options })).toThrow(message);
});
