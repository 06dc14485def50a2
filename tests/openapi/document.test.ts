import { docsHandler, toOpenAPI } from '@samewise/openapi';
import { createApi } from '@samewise/server';
import { withZod } from '@samewise/zod';
import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { z } from 'zod';
import { get } from '../support/http.js';
import { api } from './api.js';

const options = {
  info: { title: 'Shop', version: '1' },
  servers: [{ url: 'https://example.com' }],
  securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } },
};
const { paths, components } = toOpenAPI(api, options);
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

test.each(['3.2', '3.1', '3.0'])(
  'an outside validator accepts the document in %s, and every reference resolves',
  async (version) => {
    const validator = new Validator();
    expect(await validator.validate(toOpenAPI(api, { ...options, version }))).toEqual({
      valid: true,
    });
    expect(validator.version).toBe(version);
    expect(() => validator.resolveRefs()).not.toThrow();
  },
);

test('every route appears, with an id of its own', () => {
  const ids = Object.values(paths)
    .flatMap(Object.values)
    .map(({ operationId }) => operationId);
  const routes = Object.entries(api.modules).flatMap(([module, all]) =>
    Object.keys(all).map((name) => `${module}_${name}`),
  );
  expect(ids.sort()).toEqual(routes.sort());
});

test('an operation has its metadata, its parameters and every status', () => {
  const { put, delete: remove } = paths['/api/users/{id}'];
  expect(put).toMatchObject({
    summary: 'Save a user',
    tags: ['users'],
    security: [{ bearer: [] }],
  });
  expect(put.tool).toBeUndefined();
  expect(put.parameters).toMatchObject([
    { name: 'id', in: 'path', required: true, schema: { type: 'integer' } },
    { name: 'x-trace', in: 'header', required: false, description: 'For logs' },
  ]);
  expect(Object.keys(put.responses)).toEqual(['200', '400', '404', '413', '415', 'default']);
  expect(put.responses[400].content).toEqual({
    'application/problem+json': { schema: ref('Problem') },
  });
  expect(remove.parameters).toMatchObject([{ name: 'id', in: 'path' }]);
  expect(remove.responses[204]).toEqual({ description: 'No Content' });
});

test('a query has the styles that the server reads', () => {
  const styles = paths['/api/search'].get.parameters.map(({ name, style, required }) => [
    name,
    style,
    required,
  ]);
  expect(styles.sort()).toEqual([
    ['page', 'form', false],
    ['range', 'deepObject', false],
    ['tags', 'form', true],
  ]);
});

test('forms, binary bodies and streams have their media types', () => {
  const binary = { type: 'string', format: 'binary' };
  expect(
    paths['/api/files'].post.requestBody.content['multipart/form-data'].schema.properties.file,
  ).toEqual(binary);
  expect(paths['/api/image'].put.requestBody).toEqual({
    required: true,
    content: { 'image/*': { schema: binary } },
  });
  expect(
    paths['/api/progress'].get.responses[200].content['application/jsonl'].schema.required,
  ).toEqual(['done']);
});

test('one name may stand for several schemas, and equal ones are shared', () => {
  const { User, User_2, UserOutput } = components.schemas;
  expect([User.required, UserOutput.required, User_2.type]).toEqual([
    ['name'],
    ['name', 'role'],
    'integer',
  ]);
  const { owner } =
    paths['/api/odd'].post.requestBody.content['application/json'].schema.properties;
  expect(owner.anyOf[0]).toEqual(ref('User'));
});

test('globs choose the paths, and a base document is merged', () => {
  const base = {
    paths: { '/api/files': { post: { deprecated: true } } },
    components: { schemas: { Problem: { type: 'string' } } },
  };
  const document = toOpenAPI(api, {
    allow: ['/api/files/**', '/api/*/{id}'],
    deny: ['**/pets/*'],
    base,
  });
  expect(Object.keys(document.paths)).toEqual(['/api/users/{id}', '/api/files']);
  expect(document.paths['/api/files'].post).toMatchObject({
    deprecated: true,
    operationId: 'files_upload',
  });
  expect(Object.keys(document.components.schemas).sort()).toEqual([
    'Problem',
    'Problem_2',
    'User',
    'UserOutput',
  ]);
});

test('a misspelt option is refused', () => {
  expect(() => toOpenAPI(api, { denny: ['/api/**'] })).toThrow('"denny" is no option');
});

test('a code sample is a call of the client, in which text stays text', async () => {
  const name = '"]; throw 1; //';
  const body = z.object({ [name]: z.literal(`\n${name}`), email: z.email() });
  const hostile = createApi({
    modules: { [name]: { [name]: withZod({ route: 'POST /{id}', body, handle() {} }) } },
  });
  const [{ source }] = toOpenAPI(hostile).paths['/{id}'].post['x-codeSamples'];
  const run = new Function('client', `return (async () => { ${source}\nreturn result; })()`);
  const input = await run({ [name]: { [name]: (given) => given } });
  expect([input.params, body.safeParse(input.body).success]).toEqual([{ id: 'string' }, true]);
});

test('an operation has a code sample in each language that is asked for', () => {
  const updateUser = withZod({
    route: 'PUT /{id}',
    body: z.object({ age: z.int().min(18) }),
    handle() {},
  });
  const shop = createApi({ modules: { users: { updateUser } } });
  const samplesOf = (options) => toOpenAPI(shop, options).paths['/{id}'].put['x-codeSamples'];
  expect(samplesOf().map(({ lang, source }) => [lang, source.replace(/\s+/g, '')])).toEqual([
    ['TypeScript', expect.stringMatching(/client\.users\.updateUser\(.*age:18/)],
    ['Python', expect.stringMatching(/client\.users\.update_user\(.*"age":18/)],
    [
      'Rust',
      expect.stringMatching(/age:18.*client\.users\(\)\.update_user\(|update_user\(.*age:18/),
    ],
  ]);
  expect(samplesOf({ codeSamples: ['rust'] })).toMatchObject([{ lang: 'Rust' }]);
  expect(samplesOf({ codeSamples: [] })).toBeUndefined();
  expect(() => samplesOf({ codeSamples: ['go'] })).toThrow('codeSamples is ["go"].');
});

test('docsHandler serves one document as JSON and YAML, and a page in which text stays text', async () => {
  const info = {
    title: '</title><script>1</script>',
    version: 'no',
    description: '<img src=x> `<b>`',
  };
  const handler = docsHandler(api, { info, scalar: () => 'scalar' });
  const text = async (request) => (await handler(request)).text();
  expect(JSON.parse(await text(get('format=json')))).toEqual(toOpenAPI(api, { info }));
  expect(parse(await text(new Request('http://localhost/openapi.yaml')))).toEqual(
    toOpenAPI(api, { info }),
  );
  expect(await text(get())).not.toMatch(/<script>|\/\//);
  expect(JSON.parse(await text(get('format=page'))).info.description).toBe('&lt;img src=x> `<b>`');
  expect(await text(get('format=scalar'))).toBe('scalar');
  expect((await handler(get('format=toString'))).status).toBe(400);
});
