// The API of the behaviour suite. A handler that is not about its result notes what it was given.
import { HttpException, reply, toDownloadResponse } from '@samewise/core';
import { authorize, bearerAuth, createApi, customAuth, sessionAuth } from '@samewise/server';
import { withZod } from '@samewise/zod';
import { z } from 'zod';
import { textHandlers as text } from './suites/text.js';

export const seen = { valid: undefined, headers: new Headers(), hangUps: 0 };

function handle(req) {
  Object.assign(seen, { valid: req.valid, headers: req.headers });
}

const User = z
  .object({ id: z.int(), name: z.string(), role: z.enum(['admin', 'guest']) })
  .meta({ id: 'User' });
const ANN = { id: 1, name: 'Ann', role: 'admin' };

const Text = z.discriminatedUnion(
  'kind',
  Array.from('abcdefghij', (kind) =>
    z.object({
      kind: z.literal(kind),
      get children() {
        return z.array(Text);
      },
    }),
  ),
);
const Loose = z.union(
  Array.from('abcdefghij', (key) =>
    z.object({
      get children() {
        return z.array(Loose);
      },
      [key]: z.number(),
    }),
  ),
);

const fields = {
  text: z.string().optional(),
  short: z.string().min(1).optional(),
  count: z.int().min(0).optional(),
  ratio: z.number().optional(),
  flag: z.boolean().optional(),
  maybe: z.string().nullable().optional(),
  when: z.date().optional(),
  big: z.bigint().optional(),
  tags: z.array(z.string()).optional(),
  range: z.object({ from: z.int(), to: z.int().optional() }).optional(),
  rows: z.array(z.object({ cell: z.union([z.string(), z.number()]) })).optional(),
  labels: z.record(z.string(), z.string()).optional(),
};

const echo = {
  json: withZod({ route: 'POST /json', body: z.object(fields), handle }),
  query: withZod({ route: 'GET /query', query: z.object(fields), handle }),
  multipart: withZod({ route: 'POST /multipart', isForm: true, body: z.object(fields), handle }),
  urlencoded: withZod({
    route: 'POST /urlencoded',
    contentType: 'application/x-www-form-urlencoded',
    body: z.object(fields),
    handle,
  }),
  path: withZod({
    route: 'GET /path/{name}/{ids}/v{version}.pdf',
    params: z.object({ name: z.string(), ids: z.array(z.string()), version: z.int().min(1) }),
    handle,
  }),
  wildcard: withZod({
    route: 'GET /tree/{path*}',
    params: z.object({ path: z.string() }),
    handle,
  }),
  headers: withZod({
    route: 'GET /headers',
    headers: z.object({
      'X-Tenant': z.string().min(2),
      'x-retries': z.int().optional(),
      'x-tags': z.array(z.string()).optional(),
      'x-range': z.object({ name: z.string() }).optional(),
    }),
    handle,
  }),
  nullable: withZod({ route: 'POST /nullable', body: z.int().nullish(), handle }),
  remove: withZod({ route: 'DELETE /remove', body: z.object({ id: z.int() }), handle }),
  csv: withZod({ route: 'POST /csv', contentType: 'text/csv', body: z.string().min(3), handle }),
  image: withZod({ route: 'PUT /image', contentType: 'image/*', body: z.file().max(9), handle }),
  files: withZod({
    route: 'POST /files',
    isForm: true,
    body: z.object({ one: z.file().max(9), more: z.array(z.file()).optional(), note: z.string() }),
    handle,
  }),
  names: withZod({
    route: 'POST /names',
    body: z.object({
      from: z.enum(['2fa', 'a-b', 'a_b', '']),
      self: z.int(),
      'x-id': z.string(),
      x_id: z.string(),
      type: z.tuple([z.string(), z.int()]),
      名前: z.boolean(),
    }),
    handle,
  }),
  unchecked: withZod({
    route: 'POST /unchecked',
    body: z.object({ name: z.string().min(5) }),
    skipValidation: true,
    handle() {},
  }),
  tagged: withZod({ route: 'POST /tagged', body: Text, handle }),
  untagged: withZod({ route: 'POST /untagged', body: Loose, handle }),
};

const users = {
  create: withZod({
    route: 'POST /users',
    body: z.object({
      name: z.string().trim().min(2, 'Tell us your name'),
      email: z.email(),
      pets: z.array(z.object({ age: z.int().max(30) })).optional(),
      contact: z
        .discriminatedUnion('by', [
          z.object({ by: z.literal('mail'), street: z.string().min(1) }),
          z.object({ by: z.literal('phone'), digits: z.string().regex(/^\d+$/) }),
        ])
        .nullish(),
    }),
    output: User,
    status: 201,
    handle: () => ANN,
  }),
  updateUser: withZod({
    route: 'PUT /users/{id}',
    params: z.object({ id: z.int() }),
    query: z.object({ notify: z.boolean().optional() }),
    body: z.object({ name: z.string() }),
    output: User,
    responses: { 404: z.object({ missing: z.int() }) },
    handle({ valid }, { id }) {
      if (id === 2) return reply(404, { missing: id });
      if (id === 3) throw new HttpException(404, 'No such shelf');
      if (id === 4)
        throw new HttpException(429, 'Slow down', undefined, { headers: { 'retry-after': '30' } });
      return { ...ANN, ...valid.body };
    },
  }),
  find: withZod({
    route: 'GET /users/{id}',
    params: z.object({ id: z.int() }),
    output: User.optional(),
    handle: (_, { id }) => (id === 1 ? ANN : undefined),
  }),
  me: withZod({ route: 'GET /me', output: User, handle: () => ANN }),
  stats: withZod({
    route: 'GET /stats',
    output: z.object({
      total: z.int(),
      mean: z.number(),
      since: z.date(),
      bytes: z.bigint(),
      absent: z.string().nullish(),
      empty: z.string().nullish(),
    }),
    handle: () => ({
      total: 2 ** 53 - 1,
      mean: 0.1 + 0.2,
      since: new Date(0),
      bytes: 2n ** 70n,
      empty: null,
    }),
  }),
  undeclared: withZod({ route: 'GET /undeclared', handle: () => ({ any: ['thing'] }) }),
};

const files = {
  download: withZod({
    route: 'GET /download',
    responses: { 200: { contentType: 'application/octet-stream' } },
    handle: () =>
      toDownloadResponse(new Uint8Array([0, 255, 13, 10]), { filename: 'Über "x".bin' }),
  }),
};

const chat = {
  tokens: withZod({
    route: 'GET /tokens',
    query: z.object({ ending: z.enum(['end', 'fail', 'wait']) }),
    iteration: z.object({ token: z.string() }),
    async *handle({ valid: { query }, signal }) {
      yield { token: 'a\u2028é' };
      yield { token: '😀\n' };
      if (query.ending === 'fail') throw new HttpException(503, 'The model is gone');
      if (query.ending === 'end') return;
      await new Promise((resolve) => signal.addEventListener('abort', resolve));
      seen.hangUps++;
    },
  }),
};

const identify = (secret) =>
  (secret === 's3cret; é' || secret === 's3cret') && { userId: 'ann', roles: [] };
const guarded = (route, auth) => withZod.use(auth, authorize())({ route, handle });
const apiKey = (place, read) =>
  customAuth((req) => identify(read(req)), { scheme: { type: 'apiKey', in: place, name: 'key' } });

const admin = {
  vault: {
    bearer: guarded('GET /bearer', bearerAuth({ verify: identify })),
    cookie: guarded('GET /cookie', sessionAuth({ cookie: 'sid', getSession: identify })),
    header: guarded(
      'GET /header',
      apiKey('header', (req) => req.headers.get('key')),
    ),
    query: guarded(
      'GET /in-query',
      apiKey('query', (req) => new URL(req.url).searchParams.get('key')),
    ),
  },
};

export const api = createApi({
  prefix: '/api',
  modules: { echo, text, users, files, chat, admin },
});
