import { createApi } from 'samewise/server';
import { withZod } from 'samewise/zod';
import { z } from 'zod';

const save = withZod({
  route: 'PUT /items/{id}',
  params: z.object({ id: z.bigint() }),
  query: z.object({ tags: z.array(z.string()) }),
  body: z.object({
    name: z.string().trim().min(2).max(9),
    price: z.number().multipleOf(0.01),
    at: z.date(),
    site: z.url(),
  }),
  handle: ({ valid }) => ({ ...valid.params, ...valid.query, name: valid.body.name }),
});

const upload = withZod({
  route: 'POST /files',
  isForm: true,
  body: z.object({ file: z.file().max(9) }),
  handle: (req) => req.valid.body.file.size,
});

const Tag = z
  .object({
    name: z.string().refine((name) => name !== 'none'),
    get parent() {
      return Tag.optional();
    },
  })
  .meta({ id: 'Tag' });

const watch = withZod({
  route: 'POST /tags',
  operation: { summary: 'Watch a tag', tags: ['tags'], tool: { name: 'watch' } },
  headers: z.object({ authorization: z.string().startsWith('Bearer ') }),
  body: Tag,
  iteration: Tag,
  responses: {
    429: { body: z.int(), description: 'Slow down', headers: z.object({ 'retry-after': z.int() }) },
  },
  async *handle(req) {
    yield req.valid.body;
  },
});

export const api = createApi({ prefix: '/api', modules: { shop: { save, upload, watch } } });
