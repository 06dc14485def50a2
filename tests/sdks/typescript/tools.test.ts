import { createClient as createTypedClient } from '@samewise/client';
import { toContract } from '@samewise/contract';
import { HttpException } from '@samewise/core';
import { toNodeHandler } from '@samewise/node';
import { createApi } from '@samewise/server';
import { deriveTools } from '@samewise/tools';
import { withZod } from '@samewise/zod';
import { afterAll, expect, test } from 'vitest';
import { z } from 'zod';
import { listen } from '../listen.js';
import { requireIn } from './project.js';

const Pet = z
  .object({ name: z.string().trim().min(2).describe('What it answers to'), born: z.date() })
  .meta({ id: 'Pet', description: 'An animal' });

const users = {
  adopt: withZod({
    route: 'POST /users/{id}/pets',
    operation: { summary: 'Adopt a pet', description: 'For good.', tool: { name: 'adopt' } },
    params: z.object({ id: z.int() }),
    query: z.object({ count: z.coerce.number().default(1) }),
    body: Pet,
    output: z.object({ owner: z.int(), year: z.int() }),
    handle: ({ valid }, { id }) => ({ owner: id, year: valid.body.born.getUTCFullYear() }),
  }),
  purge: withZod({ route: 'DELETE /users', operation: { tool: { hidden: true } }, handle() {} }),
  names: withZod({
    route: 'GET /',
    iteration: z.string(),
    async *handle() {
      yield* ['Ann', 'Bo'];
    },
  }),
};
const shelves = { find: withZod({ route: 'POST /shelves', body: z.array(Pet), handle() {} }) };
const api = createApi({ prefix: '/api', modules: { users, store: { shelves } } });
const server = await listen(toNodeHandler(api));
afterAll(() => server.close());

const require = requireIn('tools', api, { baseUrl: server.url });
const client = require('shop').createClient();
const described = ({ tools }) => tools.map(({ execute, ...tool }) => tool);
const REX = { params: { id: 7 }, body: { name: 'Rex', born: '2020-03-04T00:00:00Z' } };

test.each([
  ['no contract', undefined],
  ['the contract', toContract(api)],
])("with %s, the tools are the typed client's", async (_, contract) => {
  const derived = deriveTools({ modules: client, contract });
  const typed = deriveTools({ modules: createTypedClient(api.manifest()), contract });
  expect(described(derived)).toEqual(described(typed));
  expect(Object.keys(derived.toolsByName)).toEqual(['adopt', 'users_names', 'store_shelves_find']);

  const { adopt, users_names: names } = derived.toolsByName;
  expect(adopt.description).toBe('Adopt a pet\n\nFor good.');
  expect(JSON.stringify(adopt.parameters)).toContain('What it answers to');
  expect(await adopt.execute(REX)).toEqual({ owner: 7, year: 2020 });
  expect(await names.execute()).toEqual(
    await deriveTools({ modules: api.modules }).toolsByName.users_names.execute(),
  );
});

test("one module gives its tools alone, and their errors are Samewise's", async () => {
  const modules = { users: require('shop/users').createClient() };
  const { toolsByName } = deriveTools({ modules });
  expect(Object.keys(toolsByName)).toEqual(['adopt', 'users_names']);

  const before = server.count;
  const input = { ...REX, body: { ...REX.body, name: ' R ' } };
  const error = await toolsByName.adopt.execute(input).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(HttpException);
  expect(error.issues).toMatchObject([{ in: 'body', path: ['name'] }]);
  expect(server.count).toBe(before);
  expect(new HttpException(400, 'Bad')).toBeInstanceOf(require('shop').HttpException);
});
