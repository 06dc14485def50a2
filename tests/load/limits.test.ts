import { request } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { launch } from './launch.js';

const MIB = 1024 * 1024;
const JSON_TYPE = 'application/json';
const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data; boundary=b';
const BINARY = 'application/octet-stream';

const server = await launch();
afterAll(async () => {
  expect(await server.inspect()).toMatchObject({ unhandled: [], faults: [] });
  server.stop();
});

/** Posts chunks until they end or an answer comes, and tells how many bytes that took. */
function post(chunks, type, headers = {}, path = '/any') {
  return new Promise((resolve, reject) => {
    let sent = 0;
    let isAnswered = false;
    const options = {
      method: 'POST',
      agent: false,
      headers: { 'content-type': type, connection: 'keep-alive', ...headers },
    };
    const outgoing = request(server.origin + path, options, async (answer) => {
      isAnswered = true;
      resolve({ status: answer.statusCode, body: await text(answer), sent });
      outgoing.destroy();
    });
    outgoing.on('error', (error) => isAnswered || reject(error));
    (async () => {
      for (const chunk of chunks) {
        if (isAnswered) return;
        sent += chunk.length;
        await new Promise((written) => outgoing.write(chunk, () => setImmediate(written)));
      }
      outgoing.end();
    })();
  });
}

function* endless() {
  for (const chunk = Buffer.alloc(MIB / 4, ' '); ; ) yield chunk;
}

const part = (value = '1') => `--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n${value}\r\n`;
const json = (bytes) => `"${'x'.repeat(bytes - 2)}"`;
const GZIP = { 'content-encoding': 'gzip' };

test.each([
  ['8 MiB of JSON', () => [[json(8 * MIB)], JSON_TYPE]],
  ['8 MiB of JSON, compressed', () => [[gzipSync(json(8 * MIB))], JSON_TYPE, GZIP]],
  ['64 MiB of bytes', () => [[Buffer.alloc(64 * MIB)], BINARY]],
  ['128 levels', () => [['['.repeat(128) + ']'.repeat(128)], JSON_TYPE]],
  ['10,000 fields', () => [['a[]=1&'.repeat(10_000)], FORM]],
  ['10,000 parts', () => [[`${part().replace('"a"', '"a[]"').repeat(10_000)}--b--`], MULTIPART]],
])('%s are read', async (_, sent) => {
  expect(await post(...sent())).toMatchObject({ status: 200, body: '"read"' });
});

test.each([
  ['JSON', JSON_TYPE, 8],
  ['an upload', BINARY, 64],
])('%s with no length and no end is refused soon after its limit', async (_, type, limit) => {
  const { status, body, sent } = await post(endless(), type);
  expect([status, body]).toEqual([413, expect.stringContaining('limits.bodyBytes')]);
  // The rest is what the sockets hold.
  expect(sent).toBeLessThan((limit + 24) * MIB);
});

test('a declared terabyte is refused on its first byte', async () => {
  const answer = await post([' '], JSON_TYPE, { 'content-length': 2 ** 40 });
  expect(answer.status).toBe(413);
});

test('a length that is too short ends the body there', async () => {
  const socket = connect(server.port, '127.0.0.1');
  const head = `POST /any HTTP/1.1\r\nhost: a\r\nconnection: close\r\ncontent-type: ${JSON_TYPE}\r\ncontent-length: 2\r\n\r\n`;
  socket.write(head + json(1000));
  expect(await text(socket)).toMatch(/^HTTP\/1.1 400/);
});

test.each([
  [
    'a gigabyte, compressed',
    413,
    'bodyBytes',
    () => [Array(128).fill(gzipSync(Buffer.alloc(8 * MIB, ' '))), JSON_TYPE, GZIP],
  ],
  ['eight million levels of JSON', 400, 'depth', () => [['['.repeat(8_000_000)], JSON_TYPE]],
  ['two million levels of a key', 400, 'depth', () => [[`a${'[a]'.repeat(2_000_000)}=1`], FORM]],
  ['two million fields', 400, 'fields', () => [['a=1&'.repeat(2_000_000)], FORM]],
  ['half a million parts', 400, 'fields', () => [[`${part().repeat(500_000)}--b--`], MULTIPART]],
  [
    '100,000 issues',
    400,
    'issues',
    () => [[JSON.stringify(Array(100_000).fill(1))], JSON_TYPE, {}, '/strings'],
  ],
])('%s are refused', async (_, status, limit, sent) => {
  const answer = await post(...sent());
  expect([answer.status, answer.body]).toEqual([
    status,
    expect.stringContaining(`limits.${limit}`),
  ]);
  expect(answer.body.length).toBeLessThan(30_000);
});
