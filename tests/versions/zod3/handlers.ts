import { createAjvValidator } from '@samewise/ajv-client';
import { toContract } from '@samewise/contract';
import { toOpenAPI } from '@samewise/openapi';
import { createApi } from '@samewise/server';
import { deriveTools } from '@samewise/tools';
import { withZod } from '@samewise/zod';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { z as Zod } from 'zod/v3';
import { DATE, file } from '../../../conformance/libraries/rows.js';
import { connect } from '../../client/connect.js';
import { formOf, get, listen, postJSON, read } from '../../support/http.js';

const echo = (body) => withZod({ body, handle: (req) => req.valid.body });
const kindOf = (value) => (value instanceof Object ? value.constructor.name : typeof value);

/** What every copy of Zod 3 gets from `withZod`. */
export function testHandlers(z: typeof Zod): void {
  const find = withZod({
    route: 'GET /shelves/{shelf}',
    params: z.object({ shelf: z.number().int() }),
    query: z.object({
      n: z.number().int().min(1, 'Zu klein').max(9).describe('How many'),
      order: z.enum(['up', 'down']).default('up'),
      tags: z.array(z.string().min(2)).optional(),
      isNew: z.coerce.boolean().optional(),
      mail: z.string().email().optional(),
    }),
    headers: z.object({ 'X-Tries': z.number().catch(0) }),
    handle: (req) => req.valid,
  });
  const api = createApi({ modules: { books: { find } } });

  test('a path, a query and headers are read as their types', async () => {
    const url = `${await listen(api.fetch)}/shelves/7?n=2&tags=ab&isNew=false`;
    expect((await read(fetch(url, { headers: { 'x-tries': '3' } }))).body).toEqual({
      params: { shelf: 7 },
      query: { n: 2, order: 'up', tags: ['ab'], isNew: false },
      headers: { 'X-Tries': 3 },
    });
    const refused = await read(fetch(url.replace('n=2', 'n=0')));
    expect(refused.status).toBe(400);
    expect(refused.body.issues).toEqual([{ in: 'query', path: ['n'], message: 'Zu klein' }]);
  });

  test('OpenAPI, the contract and the tools have the structure', () => {
    const n = { type: 'integer', minimum: 1, maximum: 9, description: 'How many' };
    const { paths } = toOpenAPI(api, { info: { title: 'Books', version: '1' } });
    expect(paths['/shelves/{shelf}'].get.parameters).toMatchObject([
      { name: 'shelf', in: 'path', schema: { type: 'integer' } },
      { name: 'n', in: 'query', required: true, description: 'How many', schema: n },
      { name: 'order', required: false, schema: { enum: ['up', 'down'], default: 'up' } },
      { name: 'tags', schema: { type: 'array', items: { type: 'string', minLength: 2 } } },
      { name: 'isNew', schema: { type: 'boolean' } },
      { name: 'mail', schema: { type: 'string', format: 'email' } },
      { name: 'X-Tries', in: 'header', required: false, schema: { type: 'number' } },
    ]);
    const query = { required: ['n'], properties: { n } };
    expect(toContract(api).operations[0].request.query.schemas.document).toMatchObject(query);
    const [tool] = deriveTools({ modules: api.modules }).tools;
    expect(tool.parameters).toMatchObject({ properties: { query } });
  });

  test('the client shows a custom message with no request', async () => {
    const fetch = vi.fn();
    const client = await connect({ find }, { fetch, validateOnClient: createAjvValidator() });
    await expect(client.find({ params: { shelf: 1 }, query: { n: 0 } })).rejects.toMatchObject({
      issues: [{ path: ['n'], message: 'Zu klein' }],
    });
    expect(fetch).not.toHaveBeenCalled();
  });

  test('a form is read, with its files', async () => {
    const upload = withZod({
      isForm: true,
      body: z.object({
        count: z.number(),
        isTicked: z.boolean(),
        one: z.instanceof(File),
        worded: z.instanceof(File, { message: 'Choose a file' }),
        many: z.array(z.instanceof(File).refine(({ size }) => size > 0)),
      }),
      handle({ valid: { body } }) {
        return [body.count, body.isTicked, body.one.size, body.worded.size, body.many[0].size];
      },
    });
    const body = formOf(['count', '5'], ['one', file(1)], ['worded', file(2)], ['many', file(3)]);
    const answer = await read(fetch(await listen(upload), { method: 'POST', body }));
    expect(answer.body).toEqual([5, false, 1, 2, 3]);
    const binary = { type: 'string', format: 'binary' };
    expect(upload.jsonSchemas().body).toMatchObject({
      properties: { one: binary, worded: binary, many: { items: binary } },
      required: expect.arrayContaining(['one', 'worded']),
    });
  });

  test('dates and bigints are revived, and text that a guard takes stays text', async () => {
    const body = z.tuple([
      z.date(),
      z.bigint(),
      z.instanceof(Date),
      z.instanceof(Date, { message: 'A date, please' }),
      z.custom((value) => typeof value === 'string' || value instanceof Date),
    ]);
    const handler = withZod({ body, handle: (req) => req.valid.body.map(kindOf) });
    const answer = await read(handler(postJSON([DATE, '1', DATE, DATE, DATE])));
    expect(answer.body).toEqual(['Date', 'bigint', 'Date', 'Date', 'string']);
  });

  test('an output is parsed', async () => {
    vi.spyOn(console, 'error').mockImplementationOnce(() => {});
    const output = z.object({ at: z.date(), n: z.number().default(1) });
    const answer = (value) => read(withZod({ output, handle: () => value })(get()));
    expect((await answer({ at: new Date(DATE), secret: 1 })).body).toEqual({ at: DATE, n: 1 });
    expect((await answer({ at: 1 })).status).toBe(500);
  });

  test("each of the user's functions runs once for a request", async () => {
    const spies = [vi.fn(() => true), vi.fn(async () => true), vi.fn(String), vi.fn(() => 1)];
    const [check, lookUp, change, fill] = spies;
    const body = z.object({
      a: z.any().refine(check),
      b: z.lazy(() => z.preprocess(change, z.string()).refine(lookUp)),
      c: z.number().default(fill),
    });
    expect((await read(echo(body)(postJSON({ b: 1 })))).body).toEqual({ b: '1', c: 1 });
    expect(spies.map(({ mock }) => mock.calls.length)).toEqual([1, 1, 1, 1]);
  });

  test('each undeclared key has its own issue, which names no other', async () => {
    const { body } = await read(echo(z.object({}).strict())(postJSON({ a: 1, b: 2 })));
    expect(body.issues).toEqual([
      { in: 'body', path: ['a'], message: "Unrecognized key(s) in object: 'a'" },
      { in: 'body', path: ['b'], message: "Unrecognized key(s) in object: 'b'" },
    ]);
  });

  test.each([
    ['a plain schema', (item) => z.array(item)],
    ['one with a refinement', (item) => z.array(item).refine(Boolean)],
  ])('a huge invalid body is checked only until there are enough issues: %s', async (_, listOf) => {
    const errorMap = vi.fn(() => ({ message: 'No' }));
    const answer = await read(echo(listOf(z.string({ errorMap })))(postJSON(Array(1e5).fill(1))));
    expect(answer.status).toBe(400);
    expect(answer.body.detail).toContain('and more');
    expect(errorMap.mock.calls.length).toBeLessThan(2000);
  });

  test('two refinements that throw are a 500, and no unhandled rejection', async () => {
    vi.spyOn(console, 'error').mockImplementationOnce(() => {});
    const onRejection = vi.fn();
    process.once('unhandledRejection', onRejection);
    onTestFinished(() => void process.off('unhandledRejection', onRejection));
    const link = z.string().refine((text) => new URL(text));
    const option = z.object({ k: z.literal(1), a: link, b: link });
    const body = z.lazy(() => z.discriminatedUnion('k', [option]));
    expect((await echo(body)(postJSON({ k: 1, a: '', b: '' }))).status).toBe(500);
    await new Promise((resolve) => setTimeout(resolve));
    expect(onRejection).not.toHaveBeenCalled();
  });

  test('issues that a union or a catch drops do not end the check', async () => {
    const texts = z.array(z.string());
    const body = z.tuple([texts.or(z.array(z.number())), texts.catch([])]);
    const numbers = Array(3000).fill(1);
    expect((await read(echo(body)(postJSON([numbers, numbers])))).body).toEqual([numbers, []]);
  });
}
