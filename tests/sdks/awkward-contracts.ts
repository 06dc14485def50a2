// Random APIs whose every name and text is one that some language chokes on.
import { toContract } from '@samewise/contract';
import { createApi } from '@samewise/server';
import { withZod } from '@samewise/zod';
import fc from 'fast-check';
import { z } from 'zod';

const NAMES = `from self Self class type fn match async await crate super mod in is def None True
  new default delete function constructor toString then index runtime types errors client close
  clone request blocking lib main core std serde httpx json list dict str int id _ __ __init__
  _private x-id x_id xId X_ID x.id 2fa 0 1 $ref a-b a_b A-B é 名前 😀 with_timeout withTimeout
  Option Result String Vec Box Some Ok Error Value File Blob Date Record Promise Array Object Stream
  Response Reply Client AsyncClient HttpException Any Literal TypedDict Other Unknown Default
  User user UserInput UsersCreateBody CON aux`.split(/\s+/);

const TEXTS = [
  '"""',
  "'''",
  '*/ throw 1; /*',
  'ends in a backslash \\',
  'ends in a quote "',
  '\\N{x} \\u12 \\x',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it must stay text
  '${a} {b} {{c}} `d`',
  'line\nfeed\rreturn\u2028separator\u0085\f',
  '```\npanic!()\n```',
  '    indented\n- item\nlazy\n\ttab',
  '[link] <b>tag</b> https://example.com @deprecated',
  'nul \0, override \u202e',
  'r#"raw"#',
  '# type: ignore',
  ' ',
];

const name = fc.constantFrom(...NAMES);
const text = fc.constantFrom(...TEXTS);
const word = fc.oneof({ weight: 3, arbitrary: name }, text, fc.constant(''));
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const some = (arbitrary, minLength, maxLength) =>
  fc.uniqueArray(arbitrary, { minLength, maxLength });
const keyed = (keys, values) =>
  Object.fromEntries(keys.map((key, index) => [key, values[index % values.length]]));

// Each arbitrary gives a function of the API's named schemas, so that those can recur.
const leaf = fc.oneof(
  fc
    .constantFrom(
      ...[
        z.string(),
        z.email(),
        z.boolean(),
        z.null(),
        z.unknown(),
        z.never(),
        z.date(),
        z.bigint(),
      ],
      ...[z.int(), z.int().min(0).max(255), z.int32(), z.number().gt(0).lt(1), z.object({})],
      ...[
        z.strictObject({}),
        z.tuple([]),
        z.literal([1, 2.5, -1, true, 'a', null]),
        z.literal(true),
      ],
    )
    .map((schema) => () => schema),
  some(word, 1, 4).map((values) => () => z.enum(values)),
  text.map((start) => () => z.string().startsWith(start).default(start)),
  fc.nat(2).map((index) => (named) => z.lazy(() => named[index])),
);

const { schema, object } = fc.letrec((tie) => {
  const children = (least) => fc.array(tie('schema'), { minLength: least, maxLength: 3 });
  const of = (arbitrary, make) => arbitrary.map((child) => (named) => make(child(named)));
  const ofAll = (arbitrary, make) =>
    arbitrary.map((all) => (named) => make(all.map((child) => child(named))));
  return {
    schema: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      leaf,
      tie('object'),
      of(tie('schema'), z.array),
      of(tie('schema'), z.nullable),
      of(tie('schema'), z.optional),
      of(tie('schema'), (value) => z.record(z.string(), value)),
      ofAll(children(2), z.union),
      ofAll(children(1), z.tuple),
      ofAll(children(2), ([rest, ...items]) => z.tuple(items, rest)),
      fc.tuple(tie('schema'), text).map(
        ([child, words]) =>
          (named) =>
            child(named).describe(words),
      ),
      fc.tuple(tie('object'), tie('schema')).map(
        ([own, rest]) =>
          (named) =>
            own(named).catchall(rest(named)),
      ),
      fc.tuple(word, some(word, 2, 3), tie('object')).map(
        ([key, tags, own]) =>
          (named) =>
            z.discriminatedUnion(
              key,
              tags.map((tag) => own(named).extend({ [key]: z.literal(tag) })),
            ),
      ),
    ),
    object: fc.tuple(some(word, 1, 4), children(1)).map(
      ([keys, members]) =>
        (named) =>
          z.object(
            keyed(
              keys,
              members.map((member) => member(named)),
            ),
          ),
    ),
  };
});

const operation = fc.record({
  module: fc.array(name, { minLength: 1, maxLength: 2 }),
  name,
  params: some(fc.constantFrom('self', 'from', 'x_id', 'xId', 'type'), 0, 2),
  query: maybe(object),
  header: maybe(fc.constantFrom('x-id', 'from', 'type', '2fa')),
  body: maybe(schema),
  result: maybe(schema),
  isStream: fc.boolean(),
  failure: maybe(schema),
  summary: maybe(text),
  deprecated: fc.boolean(),
});

/** A named schema may be any, but holds itself only inside a container. */
const definition = fc.tuple(
  fc.constantFrom(
    (member) => z.object({ next: member }),
    z.array,
    (member) => z.union([z.string(), z.array(member)]),
    (member) => z.record(z.string(), member).nullable(),
  ),
  schema,
);

export const awkwardContract = fc
  .tuple(
    some(name, 3, 3),
    fc.array(definition, { minLength: 3, maxLength: 3 }),
    fc.array(operation, { minLength: 4, maxLength: 10 }),
  )
  .map(([ids, definitions, operations]) => {
    const named = [];
    for (const [index, [contain, member]] of definitions.entries())
      named.push(contain(member(named)).meta({ id: ids[index] }));
    const modules = Object.create(null);
    for (const [index, each] of operations.entries())
      place(modules, each, handlerOf(each, index, named));
    return toContract(createApi({ modules }));
  });

function handlerOf(spec, index, named) {
  const { params, query, header, body, result, isStream, failure, summary, deprecated } = spec;
  return withZod({
    route: `POST /${[index, ...params.map((key) => `{${key}}`)].join('/')}`,
    operation: { summary, deprecated },
    query: query?.(named),
    headers: header && z.object({ [header]: z.int() }),
    body: body?.(named),
    [isStream ? 'iteration' : 'output']: result?.(named),
    responses: failure && { 409: failure(named) },
    handle: isStream ? async function* () {} : () => {},
  });
}

/** A handler whose place is taken is left out. */
function place(modules, { module, name }, handler) {
  let parent = modules;
  for (const key of module) {
    parent[key] ??= Object.create(null);
    parent = parent[key];
    if (typeof parent === 'function') return;
  }
  parent[name] ??= handler;
}
