import { afterEach, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { get, read } from '../../../../tests/support/http.js';
import { HttpException, HttpStatus, procedure, reply } from '../index.js';

const HIDDEN = { title: 'Internal Server Error', status: 500, detail: 'Internal Server Error' };
const throwing = (error, options = {}) =>
  procedure({ handle: () => Promise.reject(error), ...options });
const silence = () => vi.spyOn(console, 'error').mockImplementation(() => {});

afterEach(() => vi.restoreAllMocks());

test('an HttpException is sent with a cause that is plain data, and with no other', async () => {
  const sent = async (cause) =>
    (await read(throwing(new HttpException(HttpStatus.CONFLICT, 'Taken', cause))(get()))).body;
  const problem = { title: 'Conflict', status: 409, detail: 'Taken' };
  expect(await sent({ ids: [1] })).toEqual({ ...problem, cause: { ids: [1] } });
  const loop = {};
  loop.self = loop;
  for (const cause of [new Error('secret'), { inner: new Error('secret') }, new Map(), loop]) {
    expect(await sent(cause)).toEqual(problem);
  }
});

test.each([
  new Error('secret'),
  'secret',
  undefined,
  Object.assign(new Error('secret'), { statusCode: 400 }),
  new HttpException(0, 'secret'),
])('any other failure reveals nothing, and goes to the console: %#', async (error) => {
  const log = silence();
  expect(await read(throwing(error)(get()))).toEqual({ status: 500, body: HIDDEN });
  expect(log).toHaveBeenCalledExactlyOnceWith(error);
});

test('an invalid output reveals nothing, and onError gets the detail', async () => {
  const onError = vi.fn();
  const output = z.object({ n: z.number() });
  const handler = procedure({ output, onError, handle: () => ({ n: 'secret' }) });
  expect((await read(handler(get()))).body).toEqual(HIDDEN);
  expect(onError.mock.calls[0][0].message).toMatch(/^Invalid output: n: /);
});

test('onError sees a refusal too, and may answer it', async () => {
  const onError = (error, req) =>
    Response.json([error.issues[0].path, req.method], { status: 422 });
  const handler = procedure({ query: z.object({ a: z.string() }), onError, handle() {} });
  expect(await read(handler(get()))).toEqual({ status: 422, body: [['a'], 'GET'] });
});

test('onError may answer with a reply', async () => {
  const onError = () => reply(503, { retry: true }, { headers: { 'retry-after': '1' } });
  const response = await throwing(new Error('a'), { onError })(get());
  expect(response.headers.get('retry-after')).toBe('1');
  expect(await read(response)).toEqual({ status: 503, body: { retry: true } });
});

test('an onError that throws still gives an answer', async () => {
  silence();
  const onError = () => Promise.reject(new Error('secret'));
  expect((await read(throwing(new Error('a'), { onError })(get()))).body).toEqual(HIDDEN);
});

test.each(['NEXT_REDIRECT;replace;/login;307;', 'NEXT_HTTP_ERROR_FALLBACK;404'])(
  'the Next.js signal %s passes through',
  async (digest) => {
    const signal = Object.assign(new Error(digest), { digest });
    const onError = vi.fn();
    await expect(throwing(signal, { onError })(get())).rejects.toBe(signal);
    expect(onError).not.toHaveBeenCalled();
  },
);

test('instanceof holds across copies of core, and tells subclasses apart', async () => {
  vi.resetModules();
  const { HttpException: Copy } = await import('../errors/http-exception.js');
  class Gone extends HttpException {}
  expect(Copy).not.toBe(HttpException);
  expect(new Copy(404, '') instanceof HttpException).toBe(true);
  expect(new Gone(410, '') instanceof Copy).toBe(true);
  expect(new Copy(404, '') instanceof Gone).toBe(false);
  expect(new Error() instanceof HttpException).toBe(false);
  expect((await throwing(new Copy(404, 'Gone'))(get())).status).toBe(404);
});
