import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { toContract } from '@samewise/contract';
import { toNodeHandler } from '@samewise/node';
import { toSdk } from '@samewise/sdk';
import { createApi } from '@samewise/server';
import { withZod } from '@samewise/zod';
import { describe, expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { listen } from '../listen.js';
import { api } from '../service.js';
import { freshFolder, run, writeTree } from '../workspace.js';
import { lint, SOURCES } from './ruff.js';
import { buildWheel, samplesOf, target, writeSources } from './target.js';
import { ENV, PYTHON, readSource, typeCheck } from './tools.js';

const contract = toContract(api);
const contractOf = (modules) => toContract(createApi({ modules }));
const post = (path, options) => withZod({ route: `POST /${path}`, handle() {}, ...options });

const HOSTILE = '"""\\ \'\'\' \0 \r \u2028 \u202e \ud800 # type: ignore "';

/** The example app's API, as far as `example.py` uses it. */
const shop = contractOf({
  users: {
    create: post('users', {
      body: z.object({ name: z.string(), email: z.email(), age: z.int() }),
      output: z.object({ name: z.string() }),
    }),
  },
  files: {
    upload: post('files', {
      isForm: true,
      body: z.object({ file: z.file() }),
      output: z.object({ name: z.string(), bytes: z.number() }),
    }),
  },
  chat: {
    tokens: post('chat', {
      query: z.object({ pause: z.int() }),
      iteration: z.object({ token: z.string() }),
    }),
  },
});

describe('python', () => {
  test('the runtime and the programs here pass Ruff, and are formatted', () => {
    expect(SOURCES.length).toBeGreaterThan(30);
    expect(SOURCES.flatMap(lint)).toEqual([]);
  });

  test('a package, its samples and its users pass pyright, and wrong use does not', async () => {
    const folder = freshFolder('python-typed');
    const { files } = toSdk(contract, { lang: 'python', name: 'sdk' });
    const programs = ['driver.py', 'example.py', 'run_rules.py', 'test_client.py', 'typed_use.py'];
    writeTree(folder, { ...files, 'src/samples.py': samplesOf(files['README.md'], 'sdk') });
    for (const name of programs) writeTree(folder, { [`src/${name}`]: readSource(name) });
    writeSources(shop, join(folder, 'src/shop'));
    await expect(typeCheck(folder, { exclude: ['src/shop'] })).resolves.toBeUndefined();
  });

  test('the tests that are written in Python pass', async () => {
    const server = await listen(toNodeHandler(api));
    onTestFinished(server.close);
    const folder = freshFolder('python-unit');
    writeSources(contract, join(folder, 'sdk'));
    writeTree(folder, { 'test_client.py': readSource('test_client.py') });
    const env = { ...ENV, SERVICE_URL: server.url };
    await expect(run(PYTHON, ['-m', 'unittest', 'test_client'], folder, env)).resolves.toBe('');
  });

  test('a wheel that is built from the sdist holds the package, py.typed and its facts', async () => {
    const folder = freshFolder('python-wheel-source');
    const description = 'Says "hi" \\ 😀';
    const options = { name: 'My-Shop', version: '1.2.3-rc.1', license: 'MIT', description };
    writeTree(folder, toSdk(contract, { lang: 'python', ...options }).files);
    const unpacked = freshFolder('python-wheel');
    await run(PYTHON, ['-m', 'zipfile', '-e', await buildWheel(folder, unpacked), '.'], unpacked);
    const script = `import json, my_shop.types, importlib.metadata as m
print(json.dumps([my_shop.__file__, m.metadata("my-shop").json]))`;
    const [entry, metadata] = JSON.parse(await run(PYTHON, ['-c', script], unpacked));
    expect(existsSync(join(dirname(entry), 'py.typed'))).toBe(true);
    expect(readdirSync(join(dirname(entry), '_runtime/validation'))).toContain('checks.py');
    expect(metadata).toMatchObject({
      version: '1.2.3rc1',
      summary: description,
      license: 'MIT',
      requires_python: '>=3.10',
      requires_dist: [expect.stringMatching(/^httpx\W+0\.23\)?$/)],
    });
  });

  test("sources work at any depth, and a contract's text stays text", async () => {
    const body = z.object({ [HOSTILE]: z.literal(HOSTILE) }).meta({ id: 'Odd' });
    const odd = post('odd', { body, operation: { summary: HOSTILE } });
    const folder = freshFolder('python-nested');
    const baseUrl = 'http://api.test/"\\\'';
    writeSources(contractOf({ text: { odd } }), join(folder, 'app/vendor/any_name'), { baseUrl });
    const script = `import httpx, inspect, json, sys, typing
from app.vendor.any_name import Client, types
[(key, literal)] = typing.get_type_hints(types.Odd).items()
echo = httpx.MockTransport(lambda request: httpx.Response(200, content=request.content, headers=request.headers))
method = Client(http_client=httpx.Client(transport=echo)).text.odd
print(json.dumps([method(body={key: typing.get_args(literal)[0]}), inspect.getdoc(method)]))`;
    const [sent, docstring] = JSON.parse(await run(PYTHON, ['-c', script], folder, ENV));
    expect(sent).toEqual({ [HOSTILE]: HOSTILE });
    expect(docstring).toContain('"""\\ \'\'\' \0\n');
  });

  test('an int is sent as its digits wherever its type is that of a bigint', async () => {
    const folder = freshFolder('python-digits');
    const bodies = [z.bigint(), z.coerce.bigint(), z.string().regex(/^-?\d+$/), z.int()];
    for (const [index, body] of bodies.entries()) {
      const modules = { ids: { send: post('ids', { body: z.array(body) }) } };
      writeSources(contractOf(modules), join(folder, `sdk${index}`));
    }
    const script = `import httpx, sdk0, sdk1, sdk2, sdk3
echo = httpx.MockTransport(lambda request: httpx.Response(200, text=request.content.decode()))
for sdk in (sdk0, sdk1, sdk2, sdk3):
    print(sdk.Client("http://api.test", http_client=httpx.Client(transport=echo)).ids.send(body=[7]))`;
    const printed = await run(PYTHON, ['-c', script], folder, ENV);
    expect(printed).toBe('["7"]\n["7"]\n["7"]\n[7]\n');
  });

  test('no operation, and names that hide what Python needs, compile', async () => {
    const keys = ['get', 'update', 'items', 'str', 'list', 'int', 'TypedDict', 'NotRequired'];
    const members = keys.map((key, at) => [key, at % 2 ? z.string() : z.int().optional()]);
    const body = z.array(z.object(Object.fromEntries(members)).required({ get: true }));
    const names = ['list', 'types', 'builtins', 'errors', 'cachedProperty', 'close', 'self'];
    const methodsAt = (path) =>
      Object.fromEntries(
        names.map((name) => [
          name,
          post(`${path}/${name}`, { body, output: z.array(z.int()), responses: { 404: body } }),
        ]),
      );
    const modules = Object.fromEntries(
      ['users', 'asyncUsers', 'Users', 'nul', ...names].map((name, index) => [
        name,
        { ...methodsAt(index), inner: methodsAt(`${index}/inner`) },
      ]),
    );
    const examples = [null, 1, 'a', [[]], { a: 'a' }, { b: [1.5] }];
    const unfit = z.object({ a: z.int(), b: z.tuple([z.enum(['x'])]), c: z.date().nullable() });
    const samples = examples.map((example, index) => [
      `n${index}`,
      post(index, { body: unfit.meta({ examples: [example] }) }),
    ]);
    const contracts = [{}, modules, { samples: Object.fromEntries(samples) }].map(contractOf);
    await expect(target.compile(contracts, 'names')).resolves.toBeUndefined();
  });

  test.each([
    ['my-shop', 'my_shop'],
    ['Acme.API', 'acme_api'],
    ['class', 'class_client'],
    ['json', 'json_client'],
  ])('the package %s is imported as %s', (name, module) => {
    const { files } = toSdk(shop, { lang: 'python', name });
    expect(Object.keys(files)).toContain(`src/${module}/__init__.py`);
    expect(files['README.md']).toContain(`from ${module} import Client`);
  });

  test.each(['2fa', 'shop-', '@acme/shop', 'httpx'])('no package is named %s', (name) => {
    expect(() => toSdk(shop, { lang: 'python', name })).toThrow('cannot name a python package');
  });
});
