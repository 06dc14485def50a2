import { once } from 'node:events';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { connect } from 'node:tls';
import { procedure } from '@samewise/core';
import { toNodeHandler } from '@samewise/node';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { urlOf } from '../../packages/node/src/url.js';
import { received, sendRaw, serve } from './loopback.js';

const handler = toNodeHandler(procedure({ handle: ({ url }) => ({ url }) }));

test.each([
  ['/a?b=c', 'Example.TEST:80', 'http://example.test/a?b=c'],
  ['/a', '[::1]:8080', 'http://[::1]:8080/a'],
  ['//other.test/a', 'a.test', 'http://a.test//other.test/a'],
  ['/\\other.test/a', 'a.test', 'http://a.test//other.test/a'],
  ['/public/../admin/./a', 'a.test', 'http://a.test/admin/a'],
  ['/public/%2e%2E/admin', 'a.test', 'http://a.test/admin'],
  ['/public\\..\\admin', 'a.test', 'http://a.test/admin'],
  ['/../../.well-known?a=/../', 'a.test', 'http://a.test/.well-known?a=/../'],
  ['http://b.test/a/../b?c', 'a.test', 'http://b.test/b?c'],
  ['https://b.test', 'a.test', 'http://b.test/'],
])('%s with the Host %s is %s', async (target, host, url) => {
  const answer = await sendRaw(await serve(handler), `GET ${target} HTTP/1.1`, `Host: ${host}`);
  expect(answer).toEqual({ status: 200, body: { url } });
});

test.each(['a/admin?', 'a#', 'a?', 'a\\b', 'user@a', 'a b', 'a:99999', '[1]', 'a%2Fb', ':80'])(
  'the Host %s is a 400',
  async (host) => {
    const { status, body } = await sendRaw(await serve(handler), 'GET / HTTP/1.1', `Host: ${host}`);
    expect([status, body.detail]).toEqual([400, expect.stringContaining('The host must be')]);
  },
);

test.each([
  ['OPTIONS *', 400],
  ['GET ftp://b.test/a', 400],
  ['GET http://user@b.test/a', 400],
  ['TRACE /', 501],
])('%s is a %i', async (line, status) => {
  const { body } = await sendRaw(await serve(handler), `${line} HTTP/1.1`, 'Host: a');
  expect(body.status).toBe(status);
});

test('HTTP/1.0 needs no Host, and a forwarded one is not trusted', async () => {
  const forwarded = ['X-Forwarded-Host: b.test', 'X-Forwarded-Proto: https'];
  const { body } = await sendRaw(await serve(handler), 'GET /a HTTP/1.0', ...forwarded);
  expect(body.url).toBe('http://localhost/a');
});

const urlFor = (url: string): string => urlOf({ url, headers: { host: 'a' }, socket: {} } as never);

test('every target is written as a URL would write it', () => {
  const ascii = fc.integer({ min: 0x21, max: 0x7e }).map((code) => String.fromCharCode(code));
  const unit = fc.oneof(ascii, fc.constantFrom('/', '.', '..', '%2e', '%2E', '?'));
  const isSame = (rest: string) => urlFor(`/${rest}`) === new URL(`http://a/${rest}`).href;
  fc.assert(fc.property(fc.string({ unit, maxLength: 6 }), isSame), { numRuns: 5000 });
});

test('bare UTF-8 in a target is escaped once', () => {
  expect(urlFor(Buffer.from('/é?é').toString('latin1'))).toBe('http://a/%C3%A9?%C3%A9');
});

test('the scheme is https over TLS', async () => {
  // A shared key needs no certificate.
  const psk = Buffer.alloc(16, 1);
  const tls = { ciphers: 'PSK+HIGH', maxVersion: 'TLSv1.2' } as const;
  const server = createServer({ ...tls, pskCallback: () => psk }, handler).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const socket = connect((server.address() as AddressInfo).port, '127.0.0.1', {
    ...tls,
    pskCallback: () => ({ psk, identity: 'test' }),
    checkServerIdentity: () => undefined,
  });
  socket.write('GET /a HTTP/1.1\r\nHost: a.test:443\r\nConnection: close\r\n\r\n');
  expect(await received(socket)).toContain('{"url":"https://a.test/a"}');
});
