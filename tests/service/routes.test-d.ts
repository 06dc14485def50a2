import {
  type BodyOf,
  type IterationOf,
  type OutputOf,
  type ParamsOf,
  type QueryOf,
  reply,
} from 'samewise';
import { createClient, createRpcClient } from 'samewise/client';
import { type Api, createApi, get } from 'samewise/server';
import { withZod } from 'samewise/zod';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

const file = withZod({
  route: 'GET /teams/{team}/files/{path*}',
  cookies: z.object({ size: z.int().default(1) }),
  headers: { 'cache-control': 'no-store' },
  cors: true,
  handle(req, params) {
    expectTypeOf(params).toEqualTypeOf<{ team: string; path: string }>();
    expectTypeOf(req.valid.params).toEqualTypeOf(params);
    expectTypeOf(req.valid.cookies).toEqualTypeOf<{ size: number }>();
    return params.path;
  },
});
withZod({
  route: 'GET /{id}.pdf',
  handle: (_, params) => expectTypeOf(params).toEqualTypeOf<{ id: string }>(),
});
// @ts-expect-error not in the route
withZod({ route: 'GET /{id}', handle: (_, { name }) => name });
// Where no route names them, Next.js or a prefix may.
withZod({ handle: (_, { id }) => id });

const create = withZod({
  query: z.object({ page: z.int().default(1) }),
  body: z.object({ at: z.date(), size: z.string().transform(Number) }),
  async handle(req) {
    expectTypeOf(await req.json()).toEqualTypeOf<{ at: string; size: string }>();
    return req.valid.body;
  },
});
const proxy = withZod({ route: 'GET /proxy', handle: () => fetch('http://a') });
const watch = withZod({ iteration: z.date(), async *handle() {} });

class Posts {
  @get('{id}')
  one(_req: Request, { id }: { id: string }) {
    return { id };
  }
}

const api = createApi({
  rpc: true,
  modules: { admin: { proxy, files: { file, create, watch }, posts: Posts } },
});
export const anyApi: Api = api;

// `api.modules` has the handlers' own types.
const { files, posts } = api.modules.admin;
expectTypeOf(
  await files.file.fn({ params: { team: 'a', path: 'b/c' }, cookies: { size: 2 } }),
).toEqualTypeOf<string>();
expectTypeOf(await posts.one.fn({ params: { id: 'a' } })).toEqualTypeOf<{ id: string }>();
// @ts-expect-error the route's parameters are needed
files.file.fn();
// @ts-expect-error a cookie is typed
files.file.fn({ params: { team: 'a', path: 'b' }, cookies: { size: 'big' } });
// @ts-expect-error no such handler
files.remove;

const client = createClient<typeof api>(api.manifest());
const { admin } = client;
expectTypeOf<keyof typeof admin>().toEqualTypeOf<'proxy' | 'files' | 'posts'>();
expectTypeOf(
  await admin.files.file({ params: { team: 'a', path: 'b/c' } }),
).toEqualTypeOf<string>();
expectTypeOf(await admin.posts.one({ params: { id: 'a' } })).toEqualTypeOf<{ id: string }>();
// @ts-expect-error a parameter of the route is missing
admin.files.file({ params: { team: 'a' } });

// Of a client's method, these give what its caller sends and gets.
expectTypeOf<BodyOf<typeof admin.files.create>>().toEqualTypeOf<{ at: Date; size: string }>();
expectTypeOf<QueryOf<typeof admin.files.create>>().toEqualTypeOf<{ page?: number | undefined }>();
expectTypeOf<ParamsOf<typeof admin.files.file>>().toEqualTypeOf<{ team: string; path: string }>();
expectTypeOf<OutputOf<typeof admin.files.create>>().toEqualTypeOf<{ at: string; size: number }>();
expectTypeOf<IterationOf<typeof admin.files.watch>>().toEqualTypeOf<string>();

// Only a call that gives a `Response` takes a result type, and only where it is written out.
expectTypeOf(await admin.proxy<{ id: number }>()).toEqualTypeOf<{ id: number }>();
expectTypeOf(await admin.proxy()).toEqualTypeOf<Response>();
expectTypeOf<ReturnType<typeof admin.proxy>>().toEqualTypeOf<Promise<Response>>();
// @ts-expect-error it is not inferred
export const guessed: Promise<number> = admin.proxy();
// @ts-expect-error this result is known
admin.files.watch<number>();

// An RPC client has the handlers with no route of their own.
const rpc = createRpcClient<typeof api>('http://a');
expectTypeOf<keyof typeof rpc.admin.files>().toEqualTypeOf<'create' | 'watch'>();
expectTypeOf(await rpc.admin.files.create({ body: { at: new Date(), size: '1' } })).toEqualTypeOf<{
  at: string;
  size: number;
}>();
// @ts-expect-error the body is needed
rpc.admin.files.create();

// A failure's status must be declared, once any result is.
withZod({ handle: () => reply(404) });
// @ts-expect-error not in `responses`
withZod({ output: z.string(), handle: () => reply(404) });
