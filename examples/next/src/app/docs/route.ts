import { readFile } from 'node:fs/promises';
import { docsHandler } from 'samewise/openapi';
import { api } from '@/server/api';
import { info } from '@/server/info';

// Scalar is served from the app itself, so the page makes no outside request.
export const GET = docsHandler(api, {
  info,
  scalar: () => readFile('node_modules/@scalar/api-reference/dist/browser/standalone.js'),
});
