import { createAjvValidator } from '@samewise/ajv-client';
import { createClient } from '@samewise/client';
import { toOpenAPI } from '@samewise/openapi';
import { createApi } from '@samewise/server';
import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, test, vi } from 'vitest';
import * as yup from 'yup';
import { listen } from '../support/http.js';
import { withYup } from './yup/index.js';

const User = yup
  .object({
    email: yup.string().trim().lowercase().email().required().meta({ description: 'To log in' }),
    name: yup.string().test('free', 'Is taken', (name) => name !== 'root'),
    role: yup.string().oneOf(['user', 'admin']).default('user'),
    born: yup.date().strict(),
    scores: yup.array(yup.number().integer().min(0)).max(3),
  })
  .noUnknown()
  .meta({ id: 'User' });

const update = withYup({
  route: 'PUT /users/{id}',
  params: yup.object({ id: yup.number().strict().integer().required() }),
  query: yup.object({ notify: yup.boolean().default(false) }),
  body: User,
  output: yup.object({ id: yup.number().required(), notify: yup.boolean(), user: User }),
  handle: ({ valid }, { id }) => ({ id, notify: valid.query.notify, user: valid.body }),
});
const api = createApi({ modules: { users: { update } } });

/** A client over loopback, and a spy on what reaches the server. */
async function connect(options = {}) {
  const served = vi.fn((request) => api.fetch(request));
  const manifest = JSON.parse(JSON.stringify(api.manifest()));
  const client = createClient<typeof api>(manifest, { baseUrl: await listen(served), ...options });
  return { call: client.users.update, served };
}

const failureOf = (call) => call.then(expect.unreachable, (error) => error);
const pathsOf = ({ issues }) => issues.map((issue) => [issue.in, ...issue.path]).sort();

test('a request that Yup casts passes the client, and the handler gets what Yup gives', async () => {
  const { call } = await connect({ validateOnClient: createAjvValidator() });
  const born = new Date('2000-02-29T00:00:00.000Z');
  const body = { email: ' Ann@Example.com ', born, scores: [1, '2'], extra: true };
  expect(await call({ params: { id: 7 }, query: { notify: true }, body })).toEqual({
    id: 7,
    notify: true,
    user: { email: 'ann@example.com', role: 'user', born: born.toJSON(), scores: [1, 2] },
  });
});

test('the client refuses a bad request before it is sent, at the paths of the server', async () => {
  const input = { params: { id: 7 }, body: { email: 'ann', role: 'boss', scores: [1, '-1'] } };
  const checking = await connect({ validateOnClient: createAjvValidator() });
  const early = await failureOf(checking.call(input));
  const late = await failureOf((await connect()).call(input));

  expect(checking.served).not.toHaveBeenCalled();
  expect([early.statusCode, late.statusCode]).toEqual([0, 400]);
  expect(pathsOf(late)).toEqual([
    ['body', 'email'],
    ['body', 'role'],
    ['body', 'scores', 1],
  ]);
  expect(pathsOf(early)).toEqual(pathsOf(late));
});

test("a test of the user's is left to the server", async () => {
  const { call } = await connect({ validateOnClient: createAjvValidator() });
  const error = await failureOf(
    call({ params: { id: 7 }, body: { email: 'a@b.co', name: 'root' } }),
  );
  expect(error.statusCode).toBe(400);
  expect(error.issues).toEqual([{ in: 'body', path: ['name'], message: 'Is taken' }]);
});

test('the OpenAPI document is valid, and states the types that are meant', async () => {
  const document = toOpenAPI(api, { info: { title: 'Users', version: '1' } });
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });

  const { parameters, requestBody } = document.paths['/users/{id}'].put;
  expect(parameters).toMatchObject([
    { name: 'id', in: 'path', schema: { type: 'integer' } },
    { name: 'notify', in: 'query', schema: { type: 'boolean', default: false } },
  ]);
  const name = requestBody.content['application/json'].schema.$ref.split('/').at(-1);
  expect(name).toMatch(/^User/);
  expect(document.components.schemas[name]).toEqual({
    type: 'object',
    properties: {
      email: { type: 'string', format: 'email', minLength: 1, description: 'To log in' },
      name: { type: 'string' },
      role: { type: 'string', enum: ['user', 'admin'], default: 'user' },
      born: { type: 'string', format: 'date-time' },
      scores: { type: 'array', items: { type: 'integer', minimum: 0 }, maxItems: 3 },
    },
    required: ['email'],
  });
});
