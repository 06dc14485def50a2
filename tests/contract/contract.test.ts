import { createClient } from '@samewise/client';
import { toContract, toManifest } from '@samewise/contract';
import { createStandardValidation } from '@samewise/core';
import { toOpenAPI } from '@samewise/openapi';
import { createApi } from '@samewise/server';
import { deriveTools } from '@samewise/tools';
import { withZod } from '@samewise/zod';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { schemasOf } from '../../packages/contract/src/places.js';
import { api as mixed } from '../openapi/api.js';
import { listen, postJSON, read } from '../support/http.js';

const User = z.object({ email: z.email(), role: z.string().default('guest') }).meta({ id: 'User' });

const save = withZod({
  route: 'PUT /users/{id}',
  operation: { summary: 'Save a user', tags: ['people'], tool: { name: 'save' } },
  params: z.object({ id: z.int() }),
  query: z.object({ filter: z.object({ a: z.string() }).optional(), tags: z.array(z.string()) }),
  headers: z.object({ authorization: z.string().startsWith('Bearer ') }),
  body: z.object({ user: User, code: z.string().refine((code) => code !== '') }),
  output: User,
  responses: { 404: z.object({ missing: z.int() }) },
  handle: (req) => req.valid.body.user,
});
const upload = withZod({
  route: 'POST /files',
  isForm: true,
  body: z.object({ file: z.file().mime(['image/png', 'image/gif']), by: User }),
  skipValidation: ['body'],
  handle() {},
});
const watch = withZod({ route: 'GET /users', iteration: User, async *handle() {} });
const api = createApi({ prefix: '/api', modules: { users: { save, watch }, files: { upload } } });

const stored = (value) => JSON.parse(JSON.stringify(value));
const contract = toContract(api);
const [saving, watching, uploading] = contract.operations;

test('a contract is plain JSON, and the same each time', () => {
  expect(stored(contract)).toStrictEqual(contract);
  expect(JSON.stringify(toContract(api))).toBe(JSON.stringify(contract));
  expect(contract).toMatchObject({ version: 1, prefix: '/api' });
});

test('an operation has its place, its words and its security', () => {
  expect(saving).toMatchObject({
    module: ['users'],
    name: 'save',
    method: 'PUT',
    path: '/users/{id}',
    summary: 'Save a user',
    openapi: { tags: ['people'] },
    tool: { name: 'save' },
    security: [{ bearerAuth: [] }],
  });
  expect(contract.securitySchemes).toEqual({ bearerAuth: { type: 'http', scheme: 'bearer' } });
});

test('a request has its media types, and says how each value is written', () => {
  expect(saving.request.query.encodings).toEqual({
    filter: { style: 'deepObject', explode: true },
    tags: { style: 'form', explode: true },
  });
  expect(saving.request.body.mediaTypes).toEqual({ 'application/json': {} });
  expect(uploading.request.body.mediaTypes['multipart/form-data'].encodings).toEqual({
    file: { contentType: 'image/png, image/gif' },
    by: { contentType: 'application/json' },
  });
  expect(uploading.request.body.schemas.isUnchecked).toBe(true);
});

test('responses are by status, and a stream has its items', () => {
  expect(Object.keys(saving.responses)).toEqual(['200', '400', '404', '413', '415', 'default']);
  expect(watching.responses[200].content).toEqual([
    {
      mediaTypes: ['application/jsonl', 'text/event-stream'],
      isStream: true,
      schemas: {
        document: { $ref: '#/$defs/UserOutput' },
        validate: { $ref: '#/$defs/UserOutput' },
      },
    },
  ]);
});

test('a named schema stands once for each purpose and direction', () => {
  const { document, validate } = contract.definitions;
  expect(Object.keys(document).sort()).toEqual(['Problem', 'User', 'UserOutput']);
  expect(Object.keys(validate).sort()).toEqual(['Problem', 'User', 'UserOutput']);
  expect(document.User.properties.email).toEqual({ type: 'string', format: 'email' });
  expect(validate.User.properties.email.pattern).toBe(z.regexes.email.source);
});

test('losses are listed with their paths', () => {
  const loss = { path: ['code'], rule: 'refine', message: expect.any(String) };
  const rough = { ...loss, path: ['user', 'email'], rule: 'email', approximate: true };
  expect(saving.request.body.schemas.losses).toEqual({ document: [loss, rough], validate: [loss] });
});

describe.each([
  ['one library', api],
  ['every library', mixed],
])('the stored contract of an API of %s', (_, api) => {
  const contract = stored(toContract(api));

  test('has schemas that stock Ajv compiles with their definitions', () => {
    const all = contract.operations.flatMap(schemasOf);
    expect(all.length).toBeGreaterThan(10);
    const ajv = new Ajv2020({ strict: false, validateFormats: false });
    for (const { schemas } of all) {
      for (const [purpose, $defs] of Object.entries(contract.definitions))
        expect(ajv.compile({ ...schemas[purpose], $defs })).toBeTypeOf('function');
    }
  });

  test.each(['3.2', '3.1', '3.0'])('gives the OpenAPI %s of the API itself', (version) => {
    expect(toOpenAPI(contract, { version })).toEqual(toOpenAPI(api, { version }));
  });

  test('gives its manifest', () => {
    expect(toManifest(contract)).toEqual(api.manifest());
  });
});

test("with the contract, a client's tools are described as the server's are", async () => {
  const client = createClient(api.manifest(), { baseUrl: await listen(api.fetch) });
  const headers = { authorization: 'Bearer a' };
  const remote = deriveTools({ modules: client, contract: stored(contract), headers });
  expect(stored(remote.tools)).toEqual(stored(deriveTools({ modules: api.modules }).tools));
  expect(remote.toolsByName.save.outputSchema.required).toEqual(['email', 'role']);

  const body = { user: { email: 'ann@example.com' }, code: 'a' };
  const input = { params: { id: 1 }, query: { tags: ['a'] }, body };
  expect(await remote.toolsByName.save.execute(input)).toEqual({ ...body.user, role: 'guest' });
  expect(() => deriveTools({ modules: client, contract: toContract(mixed) })).toThrow(
    'The contract has no GET /users, which users.watch calls',
  );
});

test('a contract of another version, or anything else, is refused by name', () => {
  expect(() => toOpenAPI({ ...contract, version: 2 })).toThrow('but got version 2');
  expect(() => toContract(api.manifest())).toThrow('or a contract, but got a plain object');
});

test('a definition whose name is a number keeps it', () => {
  const get = withZod({ route: 'GET /', output: z.object({}).meta({ id: '200' }), handle() {} });
  const { components } = toOpenAPI(createApi({ modules: { a: { get } } }));
  expect(Object.keys(components.schemas)).toContain('200');
});

test('a converter whose result cannot be published stops neither the handler nor the contract', async () => {
  const endless = { type: 'object', properties: {} };
  endless.properties.next = endless;
  const wrap = createStandardValidation({ toJSONSchema: () => endless });
  const body = z.object({ n: z.number() });
  const post = wrap({ route: 'POST /', body, output: body, handle: (req) => req.valid.body });
  expect(await read(post(postJSON({ n: 1 })))).toEqual({ status: 200, body: { n: 1 } });
  expect((await post(postJSON({ n: 'a' }))).status).toBe(400);

  const [{ request }] = toContract(createApi({ modules: { a: { post } } })).operations;
  expect(request.body.schemas).toMatchObject({
    validate: {},
    losses: { validate: [{ path: [], rule: 'conversion', undescribed: true }] },
  });
});

test('an input keeps the plain name, however deep it lies', () => {
  const body = z.object({ user: User }).meta({ id: 'Order' });
  const post = withZod({ route: 'POST /', body, output: User, handle() {} });
  const { document } = toContract(createApi({ modules: { a: { post } } })).definitions;
  expect([document.User.required, document.UserOutput.required]).toEqual([
    ['email'],
    ['email', 'role'],
  ]);
});

test('toManifest checks what it is given', () => {
  expect(() => toManifest({ ...contract, version: 2 })).toThrow('but got version 2');
  expect(() => toManifest('{}')).toThrow('or a contract, but got a string');
});
