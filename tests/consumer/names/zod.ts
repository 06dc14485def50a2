import * as adapter from 'samewise/zod';
import { z } from 'zod';

const { withZod } = adapter;
const User = z.object({ name: z.string(), born: z.date() });

export const bare = withZod({ handle() {} });
export const handler = withZod({
  params: z.object({ id: z.int() }),
  query: z.object({ page: z.int().default(1) }),
  headers: z.object({ token: z.string() }),
  body: User,
  output: User,
  responses: { 404: z.string(), 409: { body: User, contentType: 'application/json' } },
  handle: (req, _params) => req.valid.body,
});
export const stream = withZod({
  iteration: User,
  async *handle(req) {
    yield { name: req.route.name, born: new Date() };
  },
});
export const generic = <Body extends z.ZodType>(body: Body) =>
  withZod({ body, handle: (req) => req.valid.body });

export const encoded = adapter.encoded(User);
export const iso = adapter.iso();
export const schema = adapter.toJSONSchema(User);
export const explanation = adapter.explainJSONSchema(User);
export const definitions = adapter.toJSONSchemaDefs({ User });
export const globals = adapter.getGlobalDefs();
