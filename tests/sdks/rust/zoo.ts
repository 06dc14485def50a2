// An API with what is hard to say in Rust. `zoo.rs` and `misuse.rs` are written against it.
import { createApi } from '@samewise/server';
import { withZod } from '@samewise/zod';
import { z } from 'zod';

/** Each line would be a doctest, a lint or an error if it were kept as markup. */
const MARKUP = `Ends */ here "#, "## \\ \0 \r \u202e \ud800 [link] <b> https://example.com/a_b.

\`\`\`
compile_error!("run");
\`\`\`

    compile_error!("indented");
- item
lazy
\tTab`;

const named = (id, schema) => schema.meta({ id, description: MARKUP });
const Tree = named(
  'Tree',
  z.object({
    get parent() {
      return Tree.optional();
    },
    get children() {
      return z.array(Tree);
    },
  }),
);
const Nest = named(
  'Nest',
  z.lazy(() => z.array(Nest)),
);
// A strict object is one type in a request and in a result.
const Maze = named(
  'Maze',
  z.lazy(() =>
    z.union(
      Array.from('abcdef', (key) => z.strictObject({ next: Maze.optional(), [key]: z.int() })),
    ),
  ),
);
const Shape = named(
  'Shape',
  z.discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('circle'), radius: z.number() }),
    z.strictObject({ kind: z.literal('square'), side: z.number() }),
  ]),
);
const Contact = named(
  'Contact',
  z.union([
    z.strictObject({ name: z.string() }),
    z.strictObject({ name: z.string(), phone: z.string() }),
  ]),
);
const Patch = named(
  'Patch',
  z.object({
    optional: z.string().optional(),
    nullable: z.string().nullable(),
    both: z.string().nullish().describe(MARKUP),
  }),
);
const Zoo = z.object({
  tree: Tree,
  nest: Nest,
  maze: Maze,
  shape: Shape,
  contact: Contact,
  patch: Patch,
  role: named('Role', z.enum(['2fa', 'a-b', 'a_b', 'unknown', MARKUP])),
  level: named('Level', z.literal([-1, 3.14, 1e21, true])),
  pair: named('Pair', z.tuple([z.string(), z.int()])),
  row: named('Row', z.tuple([z.string(), z.int().optional()], z.boolean())),
  labels: named('Labels', z.object({ id: z.int() }).catchall(z.int())),
  option: named('Option', z.object({ some: named('Some', z.tuple([])) })),
  error: named('Error', z.object({ never: z.never().optional() })),
});
const Sizes = named(
  'Sizes',
  z.object({
    byte: z.int().min(0).max(255),
    short: z.int().min(-1).max(255),
    count: z.int().min(0),
    any: z.int(),
    ratio: z.number().min(0).max(1),
  }),
);

const handle = () => {};
const route = (path, options = {}) => withZod({ route: `POST /${path}`, handle, ...options });

export const zoo = createApi({
  modules: {
    zoo: {
      echo: route('echo', { body: Zoo, output: Zoo, operation: { description: MARKUP } }),
      sizes: route('sizes/{id}', { body: Sizes, responses: { 409: Patch } }),
      row: route('row', { body: Zoo.shape.row }),
      upload: route('upload', { isForm: true, body: z.object({ file: z.file() }) }),
      watch: route('watch', { iteration: Shape, async *handle() {} }),
      named: route('named', {
        body: named('New', z.object({ foo: z.int(), type: z.int().optional() })),
      }),
      file: route('file', { responses: { 200: { contentType: 'text/csv' } } }),
      open: route('open', { operation: { deprecated: true } }),
      impossible: route('impossible', { body: z.object({ a: z.never() }), output: z.never() }),
    },
    new: { new: route('a'), clone: route('b'), into: route('c'), len: route('d') },
    withTimeout: { self: route('e'), type: route('f'), next: route('g'), fromText: route('h') },
    client: { stream: { gen: route('i') } },
  },
});
