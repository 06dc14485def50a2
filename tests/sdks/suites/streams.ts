import { setTimeout } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { seen } from '../service.js';
import { send } from './results.js';

const TOKENS = [{ token: 'a\u2028é' }, { token: '😀\n' }];
const LINES = 'application/jsonl';
const FIRST = '{"token":"a"}\n';
const until = (ending) => ({ query: { ending } });

export function streams({ call, answered }) {
  const read = (answer, input) => answered('chat.tokens', answer, { ...until('end'), ...input });

  test('a stream gives its items', async () => {
    expect(await call('chat.tokens', until('end'))).toEqual({ items: TOKENS });
  });

  test('items come before the stream ends, and leaving the loop hangs up', async () => {
    const before = seen.hangUps;
    expect(await call('chat.tokens', { ...until('wait'), take: 2 })).toEqual({ items: TOKENS });
    await vi.waitFor(() => expect(seen.hangUps).toBe(before + 1), 10_000);
  });

  test('a handler that throws in mid-stream gives its status after the items', async () => {
    const { items, error } = await call('chat.tokens', until('fail'));
    expect(items).toEqual(TOKENS);
    expect(error.status).toBe(503);
    expect(error.message).toContain('The model is gone');
  });

  test('bytes may end anywhere, and blank lines are skipped', async () => {
    const { items } = await read(async (_, res) => {
      res.writeHead(200, { 'content-type': LINES });
      for (const byte of Buffer.from('\n{"token":"😀"}\r\n\n{"token":"b"}\n')) {
        res.write(Buffer.of(byte));
        await setTimeout(1);
      }
      res.end();
    });
    expect(items).toEqual([{ token: '😀' }, { token: 'b' }]);
  });

  test('an event stream is read too', async () => {
    const events = `:\n\ndata: ${FIRST}\nevent: end\nid: samewise-end\ndata\n\n`;
    expect(await read(send(200, 'text/event-stream', events))).toEqual({ items: [{ token: 'a' }] });
  });

  test.each([
    ['within a line', send(200, LINES, `${FIRST}{"token":"b`)],
    ['by a broken line', send(200, LINES, `${FIRST}{"token"}\n${FIRST}`)],
    ['by bad UTF-8', send(200, LINES, Buffer.from(`${FIRST}{"token":"\xff"}\n`, 'latin1'))],
    ['by a line over 16 MiB', send(200, LINES, `${FIRST}{"token":"${'x'.repeat(2 ** 24)}"}\n`)],
    ['within an event', send(200, 'text/event-stream', `data: ${FIRST}\ndata: {"tok`)],
    [
      'between two lines',
      async (_, res) => {
        res.writeHead(200, { 'content-type': LINES }).write(FIRST);
        await setTimeout(200);
        res.destroy();
      },
    ],
  ])('a stream that is cut %s fails after its items', async (_, answer) => {
    expect(await read(answer)).toMatchObject({ items: [{ token: 'a' }], error: { status: 0 } });
  });

  test('a page in place of a stream is an error', async () => {
    expect((await read(send(200, 'text/html', '<form>'))).error?.status).toBe(0);
  });

  test('a stream that stays quiet for longer than the timeout fails', async () => {
    const quiet = (_, res) => res.writeHead(200, { 'content-type': LINES }).write(FIRST);
    const outcome = await read(quiet, { call: { timeout: 1000 } });
    expect(outcome).toMatchObject({ items: [{ token: 'a' }], error: { status: 0 } });
  });

  test('a stream that keeps coming may outlast the timeout', async () => {
    const steady = async (_, res) => {
      res.writeHead(200, { 'content-type': LINES });
      for (let count = 0; count < 25; count++) {
        res.write(FIRST);
        await setTimeout(50);
      }
      res.end();
    };
    const { items, error } = await read(steady, { call: { timeout: 1000 } });
    expect(error).toBeUndefined();
    expect(items).toHaveLength(25);
  });
}
