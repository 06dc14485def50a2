import { toNodeHandler } from 'samewise/node';
import { withZod } from 'samewise/zod';
import { z } from 'zod';

// A route of the Pages Router, behind Next's own body parser. `[id]` arrives as a parameter.
export default toNodeHandler(
  withZod({
    route: 'POST /api/notes/{id}',
    contentType: ['application/json', 'application/x-www-form-urlencoded'],
    params: z.strictObject({ id: z.int() }),
    query: z.object({ pinned: z.boolean().default(false) }),
    body: z.object({ text: z.string().min(1), tags: z.array(z.string()).default([]) }),
    handle: ({ valid }) => ({ ...valid.params, ...valid.query, ...valid.body }),
  }),
);
