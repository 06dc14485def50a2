import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import {
  formOf,
  get,
  listen,
  post,
  postJSON,
  read,
  SERVERS,
} from '../../../../tests/support/http.js';
import { procedure } from '../index.js';

const MIB = 1024 * 1024;
const open = (options = {}) =>
  procedure({ body: z.unknown(), query: z.unknown(), handle: () => 'ok', ...options });

async function expectRefusal(answer, status, limit) {
  const { body } = await read(answer);
  expect([body.status, body.detail]).toEqual([status, expect.stringContaining(`limits.${limit}`)]);
}

describe('bodyBytes', () => {
  test('is 8 MiB for JSON', async () => {
    expect((await open()(postJSON('x'.repeat(8 * MIB - 2)))).status).toBe(200);
    await expectRefusal(open()(postJSON('x'.repeat(8 * MIB - 1))), 413, 'bodyBytes');
  });

  test('is 64 MiB for an upload', async () => {
    const handler = open({ contentType: '*/*' });
    expect((await handler(post(new Uint8Array(64 * MIB), 'a/b'))).status).toBe(200);
    await expectRefusal(handler(post(new Uint8Array(64 * MIB + 1), 'a/b')), 413, 'bodyBytes');
  });

  test('stops an endless body that claims to be short', async () => {
    let pulls = 0;
    const endless = new ReadableStream({
      pull(controller) {
        pulls++;
        controller.enqueue(new Uint8Array(100));
      },
    });
    const request = post(endless, 'application/json', { 'content-length': '2' });
    await expectRefusal(open({ limits: { bodyBytes: 1000 } })(request), 413, 'bodyBytes');
    expect(pulls).toBeLessThan(15);
  });

  test('counts after decompression', async () => {
    const bomb = gzipSync(Buffer.alloc(32 * MIB, ' '));
    const request = post(bomb, 'application/json', { 'content-encoding': 'gzip' });
    await expectRefusal(open()(request), 413, 'bodyBytes');
  });

  test('holds for a handler that reads the body itself', async () => {
    const handler = procedure({ limits: { bodyBytes: 4 }, handle: (req) => req.text() });
    await expectRefusal(handler(post('12345')), 413, 'bodyBytes');
  });

  test.each(Object.keys(SERVERS))('is answered over HTTP behind %s', async (server) => {
    const origin = await listen(open({ limits: { bodyBytes: 1000 } }), server);
    const text = JSON.stringify('x'.repeat(200_000));
    for (const body of [text, new Blob([text]).stream()]) {
      const headers = { 'content-type': 'application/json' };
      const answer = fetch(origin, { method: 'POST', headers, body, duplex: 'half' });
      await expectRefusal(answer, 413, 'bodyBytes');
    }
  });
});

test('depth is 128, in JSON and in bracket keys', async () => {
  const nested = (depth) => post('['.repeat(depth) + ']'.repeat(depth), 'application/json');
  expect((await open()(nested(128))).status).toBe(200);
  await expectRefusal(open()(nested(129)), 400, 'depth');
  await expectRefusal(open()(nested(1_000_000)), 400, 'depth');
  expect((await open()(postJSON('['.repeat(1000)))).status).toBe(200);

  expect((await open()(get(`a${'[a]'.repeat(127)}=1`))).status).toBe(200);
  await expectRefusal(open()(get(`a${'[a]'.repeat(128)}=1`)), 400, 'depth');
});

test('fields is 10,000, in a query, in a form and as an index', async () => {
  const lists = open({ query: z.object({ a: z.array(z.string()) }) });
  expect((await lists(get('a=1&'.repeat(10_000)))).status).toBe(200);
  await expectRefusal(lists(get('a=1&'.repeat(10_001))), 400, 'fields');
  expect((await lists(get('a[9999]=1'))).status).toBe(200);
  await expectRefusal(lists(get('a[10000]=1')), 400, 'fields');
  const form = open({ isForm: true, limits: { fields: 1 } });
  await expectRefusal(form(post(formOf(['a', '1'], ['b', '2']))), 400, 'fields');
});

test('issues past 100 are counted', async () => {
  const { body } = await read(open({ body: z.array(z.string()) })(postJSON(Array(250).fill(1))));
  expect(body.issues).toHaveLength(100);
  expect(body.detail).toContain('150 more (limits.issues');
});
