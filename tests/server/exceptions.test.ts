import { fileURLToPath } from 'node:url';
import * as core from '@samewise/core';
import * as server from '@samewise/server';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { read } from '../support/http.js';

function answerTo(error) {
  const handler = core.procedure({ onError() {}, handle: () => Promise.reject(error) });
  return handler(new Request('http://localhost/'));
}

test.each([
  ['BadRequestException', 400],
  ['UnauthorizedException', 401],
  ['ForbiddenException', 403],
  ['NotFoundException', 404],
  ['ConflictException', 409],
  ['InternalServerErrorException', 500],
])('%s answers %i', async (name, status) => {
  const Exception = Reflect.get(core, name);
  expect(Reflect.get(server, name)).toBe(Exception);
  expect(new Exception()).toBeInstanceOf(core.HttpException);
  expect(new Exception().name).toBe(name);
  expect(new core.HttpException(status, '')).not.toBeInstanceOf(Exception);

  const { body } = await read(answerTo(new Exception()));
  expect(body).toEqual({ status, title: body.title, detail: body.title });
  const response = await answerTo(new Exception('Why', { id: 1 }, { headers: { 'x-a': 'b' } }));
  expect(response.headers.get('x-a')).toBe('b');
  expect(await response.json()).toMatchObject({ status, detail: 'Why', cause: { id: 1 } });
});

test('a minified bundle holds only the exception that it uses, under its name', async () => {
  const contents = "export { NotFoundException } from './packages/server/src/index.ts';";
  const resolveDir = fileURLToPath(new URL('../..', import.meta.url));
  const options = { bundle: true, minify: true, write: false, format: 'esm' };
  const [{ text }] = (await build({ stdin: { contents, resolveDir }, ...options })).outputFiles;
  expect(text).not.toMatch(/Conflict|canActivate|withZod/);
  const bundle = await import(`data:text/javascript,${encodeURIComponent(text)}`);
  expect(new bundle.NotFoundException().name).toBe('NotFoundException');
});
