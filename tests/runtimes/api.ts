import { type } from 'arktype';
import { IsDate, IsInt, Min } from 'class-validator';
import { setCookie } from 'samewise';
import { createAjvValidator } from 'samewise/ajv-client';
import { withArk } from 'samewise/arktype';
import { createClient } from 'samewise/client';
import { withDto } from 'samewise/dto';
import { toOpenAPI } from 'samewise/openapi';
import { authorize, createApi, sessionAuth } from 'samewise/server';
import { withValibot } from 'samewise/valibot';
import { withZod } from 'samewise/zod';
import * as v from 'valibot';
import { z } from 'zod';

class Dto {
  @IsInt() @Min(1) n!: number;
  @IsDate() at!: Date;
}

const body = z.object({ n: z.int().min(1), at: z.date() });
const echo = { isForm: true, contentType: 'application/json', handle: (req) => req.valid.body };

const session = sessionAuth({ cookie: 'id', getSession: (userId) => ({ userId, roles: [] }) });
function greet(req, next) {
  for (const name of ['a', 'b']) setCookie(req, name, 'é');
  return next();
}

const smoke = {
  session: withZod.use(
    greet,
    session,
    authorize(),
  )({
    route: 'GET /session/{path*}',
    cookies: z.object({ n: z.int() }),
    handle: ({ meta, valid }, { path }) => [meta.auth.userId, valid.cookies.n, path],
  }),
  zod: withZod({ route: 'POST /zod', body, ...echo }),
  valibot: withValibot({
    route: 'POST /valibot',
    body: v.object({ n: v.pipe(v.number(), v.minValue(1)), at: v.date() }),
    ...echo,
  }),
  arktype: withArk({
    route: 'POST /arktype',
    body: type({ n: 'number >= 1', at: 'Date' }),
    ...echo,
  }),
  dto: withDto({ route: 'POST /dto', body: Dto, ...echo }),
  raw: withZod({
    route: 'POST /raw/{id}',
    body: z.string(),
    limits: { bodyBytes: 100 },
    handle: async (req, { id }) => [id, req.valid.body, await req.text()],
  }),
  file: withZod({
    route: 'POST /file',
    isForm: true,
    body: z.object({ file: z.file() }),
    handle: async ({ valid: { body } }) => [body.file.name, await body.file.text()],
  }),
  stream: withZod({
    route: 'GET /stream',
    iteration: z.int(),
    onError: () => new Response(),
    async *handle() {
      yield* [1, 2, 2.5];
    },
  }),
  quiet: withZod({
    route: 'GET /quiet',
    async *handle() {
      yield 1;
      await new Promise((resolve) => setTimeout(resolve, 13_000));
      yield 2;
    },
  }),
  bytes: withZod({ route: 'GET /bytes', handle: () => new Blob(['a,', 'b']).stream() }),
  proxy: withZod({
    route: 'GET /proxy',
    query: z.object({ url: z.string() }),
    use: (_, next) => next(),
    handle: (req) => fetch(req.valid.query.url),
  }),
  // The packages that run on the caller's side, inside this runtime.
  inside: withZod({
    route: 'GET /inside',
    async handle() {
      const client = createClient(api.manifest(), {
        baseUrl: 'http://localhost',
        fetch: (url, init) => api.fetch(new Request(url, init)),
        validateOnClient: createAjvValidator(),
      });
      const { statusCode, issues } = await client.smoke
        .zod({ body: { n: 0, at: new Date() } })
        .catch((error) => error);
      const { paths } = toOpenAPI(api, { info: { title: 'Smoke', version: '1' } });
      const good = await client.smoke.zod({ body: { n: 1, at: new Date(0) } });
      return { good, statusCode, path: issues[0].path, paths: Object.keys(paths).length };
    },
  }),
};

const api = createApi({ modules: { smoke } });

export default { fetch: api.fetch };
