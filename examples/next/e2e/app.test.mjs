// Drives the built app in headless Chromium, which is found on PATH or named by CHROMIUM.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { after, test } from 'node:test';
import { chromium } from 'playwright-core';

const FIELDS = ['name', 'email', 'age'];
/** The author's own message, in `src/server/users.ts`. */
const SHORT_NAME = 'Tell us what to call you, in 2 letters or more';

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) =>
      ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
    )
    .find(existsSync);
assert(executablePath, 'No Chromium is on PATH. Install it, or set CHROMIUM to its path.');

const server = spawn(
  process.execPath,
  ['node_modules/next/dist/bin/next', 'start', '-H', '127.0.0.1', '-p', '0'],
  {
    stdio: ['ignore', 'pipe', 'inherit'],
  },
);
process.on('exit', () => server.kill());
const origin = await new Promise((resolve, reject) => {
  server.stdout.on('data', (chunk) => {
    const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(chunk) ?? [];
    if (url) resolve(url);
  });
  server.on('exit', () => reject(new Error('The server did not start.')));
});
const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
after(async () => {
  await browser.close();
  server.kill();
});

/** Opens a page, and fails the test if it breaks its policy, throws, warns, or looks outside. */
async function open(context, path) {
  const page = await browser.newPage({ viewport: { width: 960, height: 620 } });
  const [requests, faults] = [[], []];
  await page.route(
    (url) => url.origin !== origin,
    (route) => faults.push(`outside request: ${route.request().url()}`) && route.abort(),
  );
  page.on('request', (request) =>
    requests.push(`${request.method()} ${new URL(request.url()).pathname}`),
  );
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on(
    'console',
    (message) =>
      /Content Security Policy|Samewise/.test(message.text()) && faults.push(message.text()),
  );
  const response = await page.goto(origin + path, { waitUntil: 'networkidle' });
  assert.match(response.headers()['content-security-policy'], /script-src/);
  assert.doesNotMatch(response.headers()['content-security-policy'], /unsafe-eval/);
  context.after(async () => {
    await page.screenshot({ path: `e2e/screenshots/${context.name.replace(/\W+/g, '-')}.png` });
    await page.close();
    assert.deepEqual(faults, []);
  });
  return { page, requests, posts: () => requests.filter((line) => line.startsWith('POST')) };
}

async function submit(page, values) {
  for (const [index, name] of FIELDS.entries()) await page.fill(`#${name}`, values[index]);
  await page.getByRole('button', { name: 'Add' }).click();
}

const errorsOf = (page) => Promise.all(FIELDS.map((name) => page.textContent(`#${name}-error`)));

test('a bad form shows a custom message with no request', async (context) => {
  const { page, requests } = await open(context, '/');
  // The list is the last thing that the page loads.
  await page.getByText('None yet.').waitFor();
  const loaded = requests.length;
  await submit(page, [' A ', 'ann@', '12']);
  await page.getByText('Stopped in the browser').waitFor();
  assert.deepEqual(await errorsOf(page), [
    SHORT_NAME,
    'Must be a valid email address',
    'Must be at least 18',
  ]);
  assert.deepEqual(requests.slice(loaded), []);
});

test('with the switch off the server refuses the same fields, with that message', async (context) => {
  const { page, posts } = await open(context, '/');
  await page.getByRole('switch').uncheck();
  await submit(page, [' A ', 'ann@example.com', '12']);
  await page.getByText('Refused by the server').waitFor();
  const [name, ...others] = await errorsOf(page);
  assert.deepEqual([name, ...others.map(Boolean)], [SHORT_NAME, false, true]);
  assert.deepEqual(posts(), ['POST /api/users']);
});

test('a good form adds a user whom only the guarded route removes', async (context) => {
  const { page } = await open(context, '/');
  await submit(page, [' Ann ', 'ann@example.com', '36']);
  await page.getByText('Ann, 36').waitFor();
  const remove = async (headers) =>
    (await fetch(`${origin}/api/admin/users/1`, { method: 'DELETE', headers })).status;
  assert.deepEqual([await remove(), await remove({ authorization: 'Bearer example' })], [401, 204]);
});

test('tokens arrive one by one', async (context) => {
  const { page } = await open(context, '/');
  await page.evaluate(() => {
    const output = document.querySelector('#tokens');
    globalThis.seen = new Set();
    const options = { childList: true, characterData: true, subtree: true };
    new MutationObserver(() => globalThis.seen.add(output.textContent)).observe(output, options);
  });
  await page.getByRole('button', { name: 'Stream tokens' }).click();
  await page.getByText('all agree.').waitFor();
  const states = await page.evaluate(() => [...globalThis.seen]);
  // A busy machine may paint two tokens at once; a buffered stream paints all fourteen so.
  assert(states.length >= 7, `The text grew in ${states.length} steps.`);
});

test('an EventSource reads the tokens once, and then closes', async (context) => {
  const { page } = await open(context, '/');
  const tokens = await page.evaluate(() => {
    const source = new EventSource('/api/chat/tokens?pause=0');
    const all = [];
    return new Promise((resolve) => {
      source.onmessage = ({ data }) => all.push(JSON.parse(data).token) > 100 && resolve(all);
      source.onerror = () => source.readyState === EventSource.CLOSED && resolve(all);
    });
  });
  assert.match(tokens.join(''), /^Write [^.]* all agree\.$/);
});

test('a file is uploaded unless it is too large', async (context) => {
  const { page, posts } = await open(context, '/');
  const choose = (size) =>
    page
      .getByLabel('File')
      .setInputFiles({ name: 'é.txt', mimeType: 'text/plain', buffer: Buffer.alloc(size) });
  await choose(1_000_001);
  await page.getByText('at most 1000000 bytes').waitFor();
  await choose(5);
  await page.getByText('Received é.txt: 5 bytes.').waitFor();
  assert.deepEqual(posts(), ['POST /api/files']);
});

test('the docs page renders with no outside request', async (context) => {
  const { page } = await open(context, '/docs');
  await page.getByRole('heading', { name: 'Samewise example' }).waitFor();
  await page.getByText('Add a user').first().waitFor({ state: 'attached' });
});

test('the lone route and the redirect answer', async () => {
  assert.deepEqual(await (await fetch(`${origin}/api/greet?name=Ann&times=2`)).json(), {
    greeting: 'Hello, Hello, Ann',
  });
  assert.equal((await fetch(`${origin}/api/greet?name=Ann&times=x`)).status, 400);
  const { status, headers } = await fetch(`${origin}/api/users/sign-up`, { redirect: 'manual' });
  assert.deepEqual([status, headers.get('location')], [307, '/']);
});

/** Fetches from within a page, and gives the status and the JSON. */
const fetchIn = (page, path, init) =>
  page.evaluate(
    async ([path, init]) => {
      const response = await fetch(path, init);
      return [response.status, await response.json()];
    },
    [path, init],
  );

test('a Pages Router route tells its segment from the query, behind the body parser', async (context) => {
  const { page } = await open(context, '/');
  const send = (path, body, type = 'application/json') =>
    fetchIn(page, `/api/notes/${path}`, {
      method: 'POST',
      body,
      headers: { 'content-type': type },
    });
  const form = 'application/x-www-form-urlencoded';
  const note = { id: 7, pinned: true, text: 'é', tags: ['a'] };
  for (const query of ['pinned=true', 'pinned=true&id=7', 'pinned=true&id=8'])
    assert.deepEqual(await send(`7?${query}`, '{"text":"é","tags":["a"]}'), [200, note]);
  assert.deepEqual(await send('7?pinned=true', 'text=%C3%A9&tags=a', form), [200, note]);

  const [status, { issues }] = await send('x', '{"text":""}');
  assert.deepEqual([status, issues.map((issue) => issue.in)], [400, ['params', 'body']]);
  const [, { detail }] = await send('7', `text=a${'&tags=a'.repeat(1500)}`, form);
  assert.match(detail, /the parser drops the rest/);
});

test('a Pages Router route with no body parser takes bytes, and streams through gzip', async (context) => {
  const { page } = await open(context, '/');
  const seen = await page.evaluate(async () => {
    const send = (body, pause) => fetch(`/api/hex?pause=${pause}`, { method: 'POST', body });
    const bytes = (length) => new Blob([new Uint8Array(length).fill(255)], { type: 'image/png' });
    // The second line is a minute away, so the first comes only if the compressor is flushed.
    const slow = await send(bytes(32), 60_000);
    const reader = slow.body.pipeThrough(new TextDecoderStream()).getReader();
    const { value: first } = await reader.read();
    await reader.cancel();
    return {
      first,
      coding: slow.headers.get('content-encoding'),
      whole: await (await send(bytes(17), 0)).text(),
      tooLarge: (await send(bytes(20_000_000), 0)).status,
    };
  });
  const line = `${'ff'.repeat(16)}\n`;
  assert.deepEqual(seen, { first: line, coding: 'gzip', whole: `${line}ff\n`, tooLarge: 413 });
});

test("the browser's bundle holds no validator library and no Ajv compiler", () => {
  const scriptsIn = (folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.js'))
      .map((name) => readFileSync(join(folder, name), 'utf8'))
      .join('\n');
  const [browserCode, serverCode] = ['.next/static', '.next/server'].map(scriptsIn);
  for (const mark of ['$ZodType', '~run', 'arkKind', 'classValidatorMetadataStorage']) {
    assert.deepEqual(
      [mark, serverCode.includes(mark), browserCode.includes(mark)],
      [mark, true, false],
    );
  }
  const compilerMark = 'Error compiling schema';
  assert(scriptsIn('../../node_modules/ajv/dist/compile').includes(compilerMark));
  assert(!browserCode.includes(compilerMark));
  assert(browserCode.includes('has no precompiled validator'));
});
