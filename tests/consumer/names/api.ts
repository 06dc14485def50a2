// An API for the other files. It imports no more than it must, since TypeScript names a type only
// by a module that the program holds.
import { procedure, reply } from 'samewise';
import { createApi } from 'samewise/server';
import { z } from 'zod';

export interface Tree {
  at: Date;
  children: Tree[];
}

declare const tree: Tree;
const User = z.object({ name: z.string(), born: z.date(), extra: z.unknown() });

const users = {
  update: procedure({
    params: z.object({ id: z.int() }),
    headers: z.object({ token: z.string() }),
    body: User,
    output: User,
    responses: { 404: z.object({ missing: z.bigint() }) },
    handle: (req) => req.valid.body,
  }),
  watch: procedure({
    iteration: User,
    async *handle() {},
  }),
  proxy: procedure({ route: 'GET /{path*}', handle: (_, { path }) => fetch(path) }),
  tree: procedure({ handle: () => reply(200, tree) }),
  plain: (_req: Request) => [new Date()],
};

export const api = createApi({ modules: { users, old: { users } } });
