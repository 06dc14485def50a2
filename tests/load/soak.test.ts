import { connect } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { read } from '../support/http.js';
import { launch } from './launch.js';

const headers = { 'content-type': 'application/json' };

/**
 * V8 keeps compiled code on the heap, and makes and drops about a megabyte of it at times of its
 * own choosing. With these flags the code stays as it is, so only retained data moves the total.
 */
const FIXED_CODE = ['--no-opt', '--no-maglev', '--no-sparkplug', '--no-flush-bytecode'];

/** Each kind of caller. All check the answer that they wait for. */
const CALLERS = [
  async function good({ origin }, n) {
    const answer = fetch(`${origin}/double/${n}`, { method: 'POST', headers, body: `{"n":${n}}` });
    expect(await read(answer)).toEqual({ status: 200, body: { id: n, n: n * 2 } });
  },
  async function bad({ origin }, n) {
    const body = n % 2 ? '{"n":"x"}' : '{"n":';
    const answer = await read(fetch(`${origin}/double/1`, { method: 'POST', headers, body }));
    expect([answer.status, answer.body.issues[0].path]).toEqual([400, ['n']]);
  },
  async function lost({ origin }, n) {
    expect((await read(fetch(`${origin}/nowhere/${n}`))).status).toBe(404);
  },
  async function wholeStream({ origin }) {
    expect(await (await fetch(`${origin}/count?to=3`)).text()).toBe('0\n1\n2\n');
  },
  async function leftStream({ origin }) {
    const reader = (await fetch(`${origin}/count?to=1e15`)).body.getReader();
    expect((await reader.read()).value[0]).toBe(0x30);
    await reader.cancel();
  },
  async function leftUpload({ port }, n) {
    const framing =
      n % 2 ? 'content-length: 99999\r\n\r\n' : 'transfer-encoding: chunked\r\n\r\nffff\r\n';
    const socket = connect(port, '127.0.0.1');
    const start = `POST /any HTTP/1.1\r\nhost: a\r\ncontent-type: application/json\r\n${framing}${' '.repeat(9999)}`;
    await new Promise((written) => socket.write(start, written));
    socket.destroy();
  },
];

test('a mix of good, bad and aborted requests leaves the server as it was', {
  timeout: 240_000,
}, async () => {
  const server = await launch(FIXED_CODE);
  onTestFinished(server.stop);
  async function soak(rounds) {
    const worker = async (_, offset) => {
      for (let n = 0; n < rounds; n++)
        await CALLERS[(n + offset) % CALLERS.length](server, n + (n >> 3));
    };
    await Promise.all(Array.from({ length: 12 }, worker));
    await vi.waitFor(async () => expect((await server.inspect()).openStreams).toBe(0), 20_000);
    return server.inspect();
  }
  const warm = await soak(150);
  const after = await soak(450);
  expect(after).toMatchObject({ unhandled: [], faults: [] });
  // That is under 20 bytes for each of the 5,400 requests.
  expect(after.liveBytes - warm.liveBytes).toBeLessThan(100_000);
});
