import { withValibot } from 'samewise/valibot';
import * as v from 'valibot';

// A lone handler is a route as it stands.
export const GET = withValibot({
  query: v.object({
    name: v.pipe(v.string(), v.nonEmpty()),
    times: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(9)), 1),
  }),
  handle: ({ valid: { query } }) => ({ greeting: `${'Hello, '.repeat(query.times)}${query.name}` }),
});
