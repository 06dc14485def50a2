import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { LANGUAGES, load } from './languages.js';
import { freshFolder, ROOT, run } from './workspace.js';

const APP = join(ROOT, 'examples/next');
const SERVE = `
  import { createServer } from 'node:http';
  import { toNodeHandler } from 'samewise/node';
  import { api } from './src/server/api.ts';
  const server = createServer(toNodeHandler(api));
  server.on('request', ({ method, url }) => console.log(method, url));
  server.listen(0, '127.0.0.1', () => console.log(server.address().port));`;

let server: ChildProcess;
let baseUrl = '';
let log = '';

beforeAll(async () => {
  const args = ['--import', 'tsx', '--input-type=module', '--eval', SERVE];
  server = spawn(process.execPath, args, { cwd: APP, stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(server, 'exit').then(() => []);
  const [port] = await Promise.race([once(server.stdout, 'data'), ended]);
  if (!port) throw new Error('The example app did not start.');
  baseUrl = `http://127.0.0.1:${Number(port)}`;
  server.stdout.on('data', (chunk) => {
    log += chunk;
  });
});
afterAll(() => void server?.kill());

test.each(LANGUAGES)("a short program in %s uses the example app's API", async (language) => {
  const out = freshFolder(`shop-${language}`);
  const flags = ['--lang', language, '--name', 'shop', '--out', out, '--license', 'MIT'];
  const bin = join(ROOT, 'dist/cli/bin.js');
  const said = await run(process.execPath, [bin, 'sdk', 'src/server/api.ts', ...flags], APP);
  expect(said).toContain('0 rules are left to the server');

  log = '';
  const printed = await (await load(language)).runExample(out, baseUrl);
  expect(printed.trim().split('\n')).toEqual([
    'created Ann',
    'refused 0 email',
    'uploaded notes.txt 5',
    'Write a schema once, and the server, the browser and the docs all agree.',
  ]);
  // The bad user made no request.
  await expect
    .poll(() => log)
    .toBe('POST /api/users\nPOST /api/files\nGET /api/chat/tokens?pause=0\n');
});
