// Follows docs/tutorial.md in an empty folder: it runs each command, writes each file, and compares
// each output. Only the source of the package and the port are others.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { blocksOf, emptyFolder, pack, writeFiles } from './project.mjs';
import { ENV, ROOT } from './run.mjs';

const [tarball] = pack('.');
const cwd = emptyFolder('tutorial');
const port = await freePort();
const origin = `http://localhost:${port}`;
// The reader has neither the checkout's commands nor the settings of an npm script.
const env = {
  ...Object.fromEntries(
    Object.entries(ENV).filter(([name]) => !/^npm_(?!config_(?:registry|cache))/.test(name)),
  ),
  PATH: ENV.PATH.split(delimiter)
    .filter((folder) => !folder.startsWith(ROOT))
    .join(delimiter),
  PORT: String(port),
  NO_COLOR: '1',
};

let output = '';
let compared = 0;
for (const { language, name, code } of blocksOf('docs/tutorial.md')) {
  const text = code
    .replace('git+file:///path/to/samewise', tarball)
    .replaceAll('http://localhost:3000', origin);
  if (language === 'ts') writeFiles(cwd, { [name]: text });
  else if (text === 'npm run dev\n') await startServer(text);
  else if (language === 'sh') output = shell(text);
  else {
    assert.equal(output.trim(), text.trim());
    compared++;
  }
}
assert(compared > 0, 'The tutorial shows no output.');

const page = await (await fetch(`${origin}/api/docs`)).text();
assert.match(page, /<title>Tasks<\/title>/);
assert.doesNotMatch(page, /(?:src|href)="https?:/);
const { paths } = await (await fetch(`${origin}/api/docs?format=json`)).json();
assert.deepEqual(Object.keys(paths), ['/api/tasks', '/api/tasks/{id}']);
console.log('The tutorial runs as it is written.');
process.exit();

/**
 * @param {string} script
 * @returns {string}
 */
function shell(script) {
  try {
    return execFileSync('bash', ['-ec', script], { cwd, env, encoding: 'utf8' });
  } catch (error) {
    console.error(/** @type {{ stdout: string }} */ (error).stdout);
    throw error;
  }
}

/**
 * Runs a command until this process ends, and waits for its server and its client.
 * @param {string} command
 * @returns {Promise<void>}
 */
async function startServer(command) {
  const { pid } = spawn('bash', ['-c', command], {
    cwd,
    env,
    detached: true,
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  process.prependListener('exit', () => process.kill(-Number(pid), 'SIGKILL'));
  for (let tries = 0; tries < 600; tries++) {
    const isUp = await fetch(origin).then(Boolean, () => false);
    if (isUp && existsSync(join(cwd, 'src/generated/client.ts'))) return;
    await sleep(100);
  }
  assert.fail(`${command.trim()} did not start.`);
}

/** @returns {Promise<number>} */
async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  server.close();
  return port;
}
