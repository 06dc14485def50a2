import { createAjvValidator } from '@samewise/ajv-client';
import { createClient } from '@samewise/client';
import { HttpException, toDownloadResponse } from '@samewise/core';
import { createApi, createDecorator, get, operation, prefix } from '@samewise/server';
import { deriveTools } from '@samewise/tools';
import { withZod } from '@samewise/zod';
import { generateText, isStepCount, jsonSchema, tool } from 'ai';
import { MockLanguageModelV4 } from 'ai/test';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { listen } from '../support/http.js';

const signedIn = createDecorator((req, next) => {
  req.meta.user ??= req.headers.get('authorization');
  if (!req.meta.user) throw new HttpException(401, 'Sign in');
  return next();
});

@prefix('me')
class Me {
  @get('{field}')
  @signedIn()
  @operation({ summary: 'Who am I', tool: { name: 'whoami' } })
  read(req, { field }) {
    return { [field]: req.meta.user };
  }
}

const users = {
  update: withZod({
    route: 'PUT /users/{id}',
    operation: { summary: 'Update a user', description: 'Sets the birthday.' },
    params: z.object({ id: z.int() }),
    query: z.object({ page: z.coerce.number().default(1) }),
    headers: z.object({ 'x-trace': z.string().optional() }),
    body: z.object({ born: z.date(), name: z.string().min(2) }),
    handle: ({ valid }) => ({ ...valid.params, ...valid.query, ...valid.body, big: 1n }),
  }),
  count: withZod({
    route: 'GET /count',
    query: z.object({ to: z.int() }),
    async *handle(req) {
      for (let n = 0; n < req.valid.query.to; n++) yield n;
    },
  }),
  csv: withZod({
    route: 'GET /csv',
    handle: () => toDownloadResponse('a,b', { type: 'text/csv' }),
  }),
  wipe: withZod({ route: 'DELETE /users', operation: { tool: { hidden: true } }, handle() {} }),
};
const api = createApi({ modules: { users, me: Me } });
const GOOD = { params: { id: 7 }, body: { born: '2000-01-02T00:00:00.000Z', name: 'Ann' } };

describe.each([
  ['server modules', () => ({ users, me: Me })],
  ['the modules of an API', () => api.modules],
  [
    'client modules',
    async () =>
      createClient(api.manifest(), {
        baseUrl: await listen(api.fetch),
        validateOnClient: createAjvValidator(),
      }),
  ],
])('from %s', (_, modulesOf) => {
  const derive = async (options = {}) => deriveTools({ modules: await modulesOf(), ...options });

  test('each handler that is not hidden is a tool', async () => {
    const { tools, toolsByName } = await derive();
    expect(tools.map(({ name }) => name)).toEqual([
      'users_update',
      'users_count',
      'users_csv',
      'whoami',
    ]);
    const { description, parameters } = toolsByName.users_update;
    expect(description).toBe('Update a user\n\nSets the birthday.');
    expect(parameters.required).toEqual(['params', 'body']);
    expect(Object.keys(parameters.properties)).toEqual(['params', 'query', 'body']);
    expect(parameters.properties.query.properties.page).toMatchObject({ type: 'number' });
    expect(parameters.properties.body.properties).toEqual({
      born: { type: 'string', format: 'date-time' },
      name: { type: 'string', minLength: 2 },
    });
    expect(toolsByName.whoami.parameters.properties.params.required).toEqual(['field']);
  });

  test('execute validates, and resolves to JSON', async () => {
    const { execute } = (await derive()).toolsByName.users_update;
    expect(await execute(GOOD)).toEqual({ id: 7, page: 1, ...GOOD.body, big: '1' });
    await expect(execute({ ...GOOD, body: { ...GOOD.body, name: 'A' } })).rejects.toMatchObject({
      issues: [{ in: 'body', path: ['name'] }],
    });
  });

  test('guards run, and the model can set neither meta nor headers', async () => {
    const input = {
      params: { field: 'name' },
      meta: { user: 'root' },
      headers: { authorization: 'root' },
    };
    await expect((await derive()).toolsByName.whoami.execute(input)).rejects.toMatchObject({
      statusCode: 401,
    });
    const { whoami } = (await derive({ headers: { authorization: 'ann' } })).toolsByName;
    expect(await whoami.execute(input)).toEqual({ name: 'ann' });
  });

  test('a stream is collected up to its limit, and says when it was cut', async () => {
    const { execute } = (await derive({ maxItems: 2 })).toolsByName.users_count;
    expect(await execute({ query: { to: 2 } })).toEqual([0, 1]);
    const cut = { $error: { detail: expect.stringContaining('maxItems') } };
    expect(await execute({ query: { to: 1e12 } })).toEqual([0, 1, cut]);
  });

  test('a text response is its text', async () => {
    expect(await (await derive()).toolsByName.users_csv.execute()).toBe('a,b');
  });
});

test('meta reaches the handler', async () => {
  const { whoami } = deriveTools({ modules: { me: new Me() }, meta: { user: 'ann' } }).toolsByName;
  expect(await whoami.execute({ params: { field: 'name' } })).toEqual({ name: 'ann' });
});

test('a field outside its part is refused', async () => {
  const { users_csv } = deriveTools({ modules: { users } }).toolsByName;
  await expect(users_csv.execute({ page: 3 })).rejects.toThrow('"page" is no part');
  expect(() => deriveTools({ modules: api })).toThrow('api.modules');
});

test('names are legal and unique', () => {
  const named = (name) => withZod({ operation: { tool: { name } }, handle() {} });
  const long = 'x'.repeat(70);
  const modules = {
    'a b': { c: named(), [`${long}1`]: named(), [`${long}2`]: named() },
    a: { b_c: named() },
    1: { é: named() },
  };
  const names = deriveTools({ modules }).tools.map(({ name }) => name);
  expect(new Set(names).size).toBe(5);
  for (const name of names) expect(name).toMatch(/^[A-Za-z_][\w-]{0,63}$/);
  expect(() => deriveTools({ modules: { m: { a: named('x'), b: named('x') } } })).toThrow(
    'm.a and m.b',
  );
  expect(() => deriveTools({ modules: { m: { a: named('a b') } } })).toThrow('not legal');
});

test("the AI SDK's mock model calls a tool, and gets its result", async () => {
  const step = (content, unified) => ({
    content: [content],
    finishReason: { unified },
    usage: { inputTokens: {}, outputTokens: {} },
    warnings: [],
  });
  const input = JSON.stringify({ ...GOOD, query: null });
  const model = new MockLanguageModelV4({
    doGenerate: [
      step({ type: 'tool-call', toolCallId: '1', toolName: 'users_update', input }, 'tool-calls'),
      step({ type: 'text', text: 'Saved.' }, 'stop'),
    ],
  });
  const { tools } = deriveTools({ modules: { users }, strict: true });
  const entries = tools.map(({ name, description, parameters, execute }) => [
    name,
    tool({ description, inputSchema: jsonSchema(parameters), execute, strict: true }),
  ]);
  const { text } = await generateText({
    model,
    prompt: 'Go',
    tools: Object.fromEntries(entries),
    stopWhen: isStepCount(2),
  });
  expect(text).toBe('Saved.');
  expect(model.doGenerateCalls[0].tools[0].inputSchema).toEqual(tools[0].parameters);
  expect(model.doGenerateCalls[1].prompt.at(-1).content[0].output.value).toMatchObject({
    id: 7,
    page: 1,
  });
});
