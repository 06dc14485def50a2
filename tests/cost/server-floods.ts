// Bodies with an issue every few bytes, and the schemas of each library that refuse them.
import { withArk } from '@samewise/arktype';
import { procedure } from '@samewise/core';
import { withDto } from '@samewise/dto';
import { withValibot } from '@samewise/valibot';
import { withZod } from '@samewise/zod';
import { scope, type } from 'arktype';
import { Type } from 'class-transformer';
import { IsString, ValidateNested } from 'class-validator';
import * as v from 'valibot';
import * as z from 'zod';
import * as mini from 'zod/mini';

const KEYS = [...'abcdefghij'];
const tenOf = (member) => Object.fromEntries(KEYS.map((key) => [key, member]));
const repeat = (text, bytes) => Array(Math.floor(bytes / (text.length + 1))).fill(text);
const list = (bytes, item = '{}') => `[${repeat(item, bytes)}]`;
const entries = (bytes) =>
  `{${repeat('"k0000":{}', bytes).map((_, index) => `"k${index.toString(36)}":{}`)}}`;
const fork = (bytes) =>
  bytes < 30 ? '{}' : `{"l":${fork(bytes / 2 - 6)},"r":${fork(bytes / 2 - 6)}}`;

/** Each makes JSON of at most about so many bytes. */
export const BODIES = {
  list,
  member: (bytes) => `{"rows":${list(bytes)}}`,
  lists: (bytes) => list(bytes, list(27)),
  texts: (bytes) => list(bytes, '"x"'),
  text: (bytes) => JSON.stringify(list(bytes)),
  entries,
  fork,
  deep: (bytes) => `${'{"kids":['.repeat(60)}${repeat('{}', bytes - 700)}${']}'.repeat(60)}`,
};

const later = async (value) => value;

export function zodFloods(z) {
  const Row = z.object(tenOf(z.string()));
  const Rows = z.array(Row);
  const Tree = z.object({
    ...tenOf(z.string()),
    get kids() {
      return z.array(Tree);
    },
  });
  const Fork = z.object({
    ...tenOf(z.string()),
    l: z.optional(z.lazy(() => Fork)),
    r: z.optional(z.lazy(() => Fork)),
  });
  const LateRow = z.pipe(z.transform(later), Row);
  return {
    list: ['list', Rows],
    'a list in an object': ['member', z.object({ rows: Rows })],
    'many short lists': ['lists', z.array(Rows)],
    'many short lists in unions': ['lists', z.array(z.union([Rows, z.string()]))],
    'checks that do not abort': ['texts', z.array(z.string().check(z.minLength(2), z.regex(/y/)))],
    'a record': ['entries', z.record(z.string(), Row)],
    'the keys of a record': ['entries', z.record(z.email(), z.unknown())],
    'other keys': ['entries', z.catchall?.(z.object({}), Row) ?? z.object({}).catchall(Row)],
    'undeclared keys': ['entries', z.strictObject({})],
    'the rest of a tuple': ['list', z.tuple([z.unknown()], Row)],
    'a union': ['list', z.union([Rows, z.array(z.string())])],
    'a lazy schema': ['list', z.lazy(() => Rows)],
    'an intersection': ['member', z.intersection(z.object({ rows: Rows }), z.object({}))],
    'parsed text': [
      'text',
      z.pipe(
        z.pipe(
          z.string(),
          z.transform((text) => JSON.parse(text)),
        ),
        Rows,
      ),
    ],
    'a fallback': ['member', z.object({ rows: z.catch(Rows, []), id: z.string() })],
    'a fallback that reads its issues': [
      'member',
      z.object({ rows: z.catch(Rows, () => []), id: z.string() }),
    ],
    'a refinement': ['list', Rows.check(z.refine(later))],
    'async items': ['list', z.array(LateRow)],
    'async items in short lists': ['lists', z.array(z.array(LateRow))],
    'async entries': ['entries', z.record(z.string(), LateRow)],
    'a deep path': ['deep', Tree],
    'a tree with no list': ['fork', Fork],
  };
}

function valibotFloods() {
  const Row = v.object(tenOf(v.string()));
  const Rows = v.array(Row);
  const Tree = v.object({ ...tenOf(v.string()), kids: v.array(v.lazy(() => Tree)) });
  const Fork = v.object({
    ...tenOf(v.string()),
    get l() {
      return v.optional(Fork);
    },
    r: v.optional(v.lazy(() => Fork)),
  });
  const LateRow = v.objectAsync(tenOf(v.pipeAsync(v.string(), v.checkAsync(later))));
  return {
    list: ['list', Rows],
    'a list in an object': ['member', v.object({ rows: Rows })],
    'many short lists': ['lists', v.array(Rows)],
    'many short lists in unions': ['lists', v.array(v.union([Rows, v.string()]))],
    'checks that do not abort': [
      'texts',
      v.array(v.pipe(v.string(), v.minLength(2), v.regex(/y/))),
    ],
    'a check of each item': ['texts', v.pipe(v.array(v.string()), v.checkItems(Number))],
    'a record': ['entries', v.record(v.string(), Row)],
    'the keys of a record': ['entries', v.record(v.pipe(v.string(), v.email()), v.unknown())],
    'other keys': ['entries', v.objectWithRest({}, Row)],
    'undeclared keys': ['entries', v.strictObject({})],
    'the rest of a tuple': ['list', v.tupleWithRest([v.unknown()], Row)],
    'a union': ['list', v.union([Rows, v.array(v.string())])],
    'a lazy schema': ['list', v.lazy(() => v.array(Row))],
    'an intersection': ['member', v.intersect([v.object({ rows: Rows }), v.object({})])],
    'parsed text': ['text', v.pipe(v.string(), v.parseJson(), Rows)],
    'a fallback': ['member', v.object({ rows: v.fallback(Rows, []), id: v.string() })],
    'a message': ['list', v.message(Rows, 'Wrong')],
    'many short lists with a message': ['lists', v.array(v.message(Rows, 'Wrong'))],
    'async items': ['list', v.arrayAsync(LateRow)],
    'async items in short lists': ['lists', v.arrayAsync(v.arrayAsync(LateRow))],
    'async entries': ['entries', v.recordAsync(v.string(), LateRow)],
    'the async rest of a tuple': ['list', v.tupleWithRestAsync([v.unknown()], LateRow)],
    'a deep path': ['deep', Tree],
    'a tree with no list': ['fork', Fork],
  };
}

function arkFloods() {
  const Row = type(tenOf('string'));
  const Rows = Row.array();
  const { tree, fork } = scope({
    tree: { ...tenOf('string'), kids: 'tree[]' },
    fork: { ...tenOf('string'), 'l?': 'fork', 'r?': 'fork' },
  }).export();
  return {
    list: ['list', Rows],
    'a list in an object': ['member', type({ rows: Rows })],
    'many short lists': ['lists', Rows.array()],
    'many short lists in unions': ['lists', Rows.or('string').array()],
    'a record': ['entries', type({ '[string]': Row })],
    'undeclared keys': ['entries', type({ '+': 'reject' })],
    'the rest of a tuple': ['list', type(['unknown', '...', Rows])],
    'a union': ['list', Rows.or('string[]')],
    'parsed text': ['text', type('string.json.parse').to(Rows)],
    'morphs that refuse': ['texts', type('string.json.parse[]')],
    'a morph and a default': ['list', type({ ...tenOf('string.trim'), n: 'number = 1' }).array()],
    'a narrow': ['list', Rows.narrow((rows, context) => rows.length > 0 || context.reject('rows'))],
    'a deep path': ['deep', tree],
    'a tree with no list': ['fork', fork],
  };
}

function dtoFloods() {
  class Row {}
  for (const key of KEYS) IsString()(Row.prototype, key);
  class Table {}
  ValidateNested({ each: true })(Table.prototype, 'rows');
  Type(() => Row)(Table.prototype, 'rows');
  return { list: ['list', [Row]], 'a list in an object': ['member', Table] };
}

/** Each library's wrapper, and its floods: the name of a body with the schema that gets it. */
export const LIBRARIES = {
  zod: () => ({ wrap: withZod, floods: zodFloods(z) }),
  'zod/mini': () => ({ wrap: withZod, floods: zodFloods(mini) }),
  valibot: () => ({ wrap: withValibot, floods: valibotFloods() }),
  arktype: () => ({ wrap: withArk, floods: arkFloods() }),
  dto: () => ({ wrap: withDto, floods: dtoFloods() }),
  standard: () => ({
    wrap: procedure,
    floods: {
      zod: zodFloods(z).list,
      'zod/mini': zodFloods(mini).list,
      valibot: valibotFloods().list,
      arktype: arkFloods().list,
    },
  }),
};
