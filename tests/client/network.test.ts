import { createServer } from 'node:http';
import { HttpException } from '@samewise/client';
import { expect, onTestFinished, test, vi } from 'vitest';
import { drain, failureOf, stub } from './stub.js';

/** A method whose server is a bare Node listener, which can misbehave as a network does. */
async function behind(listener) {
  const server = createServer(listener);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  const onError = vi.fn();
  const baseUrl = `http://127.0.0.1:${server.address().port}`;
  return { act: stub({}, { baseUrl, fetch, onError }).act, onError };
}

const NO_ANSWER = { statusCode: 0, cause: expect.any(TypeError) };

test("a proxy's page is an HttpException with its status", async () => {
  const page = '<h1>Bad Gateway</h1>';
  const { act } = await behind((_, res) =>
    res.writeHead(502, { 'content-type': 'text/html' }).end(page),
  );
  const error = await failureOf(act());
  expect(error).toBeInstanceOf(HttpException);
  expect(error).toMatchObject({ statusCode: 502, body: page, issues: [] });
  expect(act.isError(error, 502)).toBe(false);
});

test('a connection that drops before the answer is HttpException 0 with its cause', async () => {
  const { act, onError } = await behind((req) => req.socket.destroy());
  const error = await failureOf(act());
  expect(error).toMatchObject({
    ...NO_ANSWER,
    message: expect.stringContaining('POST /api/things'),
  });
  expect(onError).toHaveBeenCalledOnce();
});

test('a connection that drops inside a value is HttpException 0, even where it parses', async () => {
  const { act } = await behind((_, res) => {
    res.writeHead(200, { 'content-type': 'application/json' }).write('12', () => res.destroy());
  });
  expect(await failureOf(act())).toMatchObject(NO_ANSWER);
});

test('a connection that drops between two items never looks like an end', async () => {
  const responses = [];
  const { act, onError } = await behind((_, res) => {
    responses.push(res);
    res.writeHead(200, { 'content-type': 'application/jsonl' }).write('1\n');
  });
  const stream = await act();
  stream.onIterate(() => responses[0].destroy());
  expect(await drain(stream)).toMatchObject({ items: [1], error: NO_ANSWER });
  expect(onError).toHaveBeenCalledOnce();
});

test("an abort throws the signal's reason, and is no failure for onError", async () => {
  const controller = new AbortController();
  const listener = vi.fn(() => controller.abort());
  const { act, onError } = await behind(listener);
  const { signal } = controller;
  expect(await failureOf(act({ signal }))).toBe(signal.reason);
  expect(await failureOf(act({ signal }))).toBe(signal.reason);
  expect(listener).toHaveBeenCalledOnce();
  expect(onError).not.toHaveBeenCalled();
});

test('a timeout is a failure for onError', async () => {
  const { act, onError } = await behind(() => {});
  const error = await failureOf(act({ signal: AbortSignal.timeout(10) }));
  expect(error.name).toBe('TimeoutError');
  expect(onError.mock.calls[0][0]).toBe(error);
});
