// One smoke test, over HTTP, of the same bundle on every runtime.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { after, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { Miniflare } from 'miniflare';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

const command =
  (binary, ...flags) =>
  async (context) => {
    const stdio = ['ignore', 'pipe', 'inherit'];
    const child = spawn(here(`node_modules/${binary}`), [...flags, here('serve.mjs')], {
      env,
      stdio,
    });
    context.after(() => child.kill());
    return `http://127.0.0.1:${Number(await once(child.stdout, 'data'))}`;
  };

const RUNTIMES = {
  'Node 20': command('node20/bin/node'),
  'Node 24': command('node24/bin/node'),
  Bun: command('.bin/bun'),
  Deno: command('.bin/deno', 'run', '--allow-net=127.0.0.1', '--no-lock'),
  async workerd(context) {
    const worker = new Miniflare({
      modules: true,
      scriptPath: here('dist/api.js'),
      compatibilityDate: '2026-04-01',
      cf: false,
    });
    context.after(() => worker.dispose());
    return (await worker.ready).origin;
  },
};

await build({
  entryPoints: [here('api.ts')],
  outfile: here('dist/api.js'),
  bundle: true,
  format: 'esm',
  target: 'es2022',
  tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
});

const TEXT = 'text';
const PACKED = {
  gzip: gzipSync(TEXT),
  deflate: deflateSync(TEXT),
  br: brotliCompressSync(TEXT),
  // One frame with one raw block, since Node 20 has no encoder.
  zstd: Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x20, 4, 0x21, 0, 0, ...Buffer.from(TEXT)]),
};
const upstream = createServer(({ url }, response) => {
  const coding = url.slice(1);
  response.setHeader('content-encoding', coding).end(PACKED[coding]);
});
await once(upstream.listen(0, '127.0.0.1'), 'listening');
after(() => upstream.close().closeAllConnections());

/** Each runtime's `fetch` undoes other codings. The label must tell the truth either way. */
async function checkProxy(origin, coding) {
  const url = `http://127.0.0.1:${upstream.address().port}/${coding}`;
  const [response] = await once(get(`${origin}/proxy?url=${url}`), 'response');
  const isLabelled = response.headers['content-encoding'] === coding;
  assert.deepEqual(await buffer(response), isLabelled ? PACKED[coding] : Buffer.from(TEXT), coding);
}

for (const [name, start] of Object.entries(RUNTIMES)) {
  test(name, { timeout: 120_000 }, async (context) => {
    const origin = await start(context);
    const post = async (path, body, headers) => {
      const response = await fetch(origin + path, { method: 'POST', body, headers });
      return [response.status, await response.json()];
    };
    const json = { 'content-type': 'application/json' };
    const good = { n: 2, at: new Date(0).toJSON() };

    for (const library of ['/zod', '/valibot', '/arktype', '/dto']) {
      assert.deepEqual(await post(library, JSON.stringify(good), json), [200, good]);
      assert.deepEqual(await post(library, new URLSearchParams(good)), [200, good]);
      const [status, { issues }] = await post(library, JSON.stringify({ ...good, n: 0 }), json);
      assert.deepEqual([status, issues[0].path], [400, ['n']]);
    }

    const raw = [200, ['a/é', 'é', ' "é"']];
    assert.deepEqual(await post('/raw/a%2F%C3%A9', ' "é"', json), raw);
    assert.deepEqual(
      await post('/raw/a%2F%C3%A9', gzipSync(' "é"'), { ...json, 'content-encoding': 'gzip' }),
      raw,
    );
    const latin = { 'content-type': 'application/json; charset=latin1' };
    assert.deepEqual(await post('/raw/a%2F%C3%A9', Buffer.from(' "é"', 'latin1'), latin), raw);
    assert.equal((await post('/raw/1', Buffer.from('"é"', 'latin1'), json))[0], 400);

    for (const [cookie, status] of [
      ['id=ann; n=1', 200],
      ['id=ann; n=x', 400],
      ['n=1', 401],
    ]) {
      const response = await fetch(`${origin}/session/a/b`, { headers: { cookie } });
      const cookies = response.headers.getSetCookie().map((each) => each.split(';')[0]);
      assert.deepEqual([response.status, cookies], [status, ['a=%C3%A9', 'b=%C3%A9']]);
      if (status === 200) assert.deepEqual(await response.json(), ['ann', 1, 'a/b']);
    }

    const form = new FormData();
    form.set('file', new File(['bytes'], 'é.txt'));
    assert.deepEqual(await post('/file', form), [200, ['é.txt', 'bytes']]);
    assert.match(await (await fetch(`${origin}/stream`)).text(), /^1\n2\n\{"\$error":.*500.*\n$/);
    assert.equal(await (await fetch(`${origin}/bytes`)).text(), 'a,b');
    for (const coding of Object.keys(PACKED)) await checkProxy(origin, coding);
    // Bun cuts a connection that is quiet for 10 s.
    if (name === 'Bun') assert.match(await (await fetch(`${origin}/quiet`)).text(), /^1\n\n+2\n$/);

    // workerd forbids code generation, so there the server decides.
    const statusCode = name === 'workerd' ? 400 : 0;
    const inside = await (await fetch(`${origin}/inside`)).json();
    assert.deepEqual(inside, { good: { ...good, n: 1 }, statusCode, path: ['n'], paths: 12 });
    assert.equal((await post('/raw/1', `"${'x'.repeat(100)}"`, json))[0], 413);
  });
}
