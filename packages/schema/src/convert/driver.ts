import { type Fragment, unknown } from '../kit/fragment.js';
import { createKit, type Kit } from '../kit/kit.js';
import type { JSONSchema } from '../model/json-schema.js';
import type { ConversionOptions, Mode } from '../model/options.js';
import { LOSS_TAG, lossesOf, NAME_TAG, setName } from '../model/tags.js';
import { hasOwn } from '../model/values.js';
import { omit, withoutUndefined } from '../model/walk.js';
import { DefinitionQueue } from './definitions.js';
import type { Library } from './library.js';

/** Past either of these, a schema is converted one object at a time. */
const DEEPEST_IN_PLACE = 200;
const MOST_NODES_IN_PLACE = 10_000;

/** Ends the conversion of a schema in place. */
class TooLarge {}

/** Carries what a hook of the user's threw past the rows, whose own errors are losses. */
class HookError {
  constructor(readonly cause: unknown) {}
}

/**
 * Converts a schema to draft 2020-12, children first and each node once. What recurs becomes
 * `$defs`. Losses and names stay on their nodes as tags, for `publish` to read.
 */
export function convertSchema<Schema, Options extends ConversionOptions<Schema>, Node>(
  library: Library<Schema, Options, Node>,
  root: Node,
  mode: Mode,
  given: Options,
): JSONSchema {
  const { keyOf = itself, schemaOf = itself as () => Schema } = library;
  const options = guardHooks(given);
  const listed = new Map(
    Object.entries(options.definitions ?? {}).map(([name, schema]) => [
      keyOf(schema as never),
      { name, schema },
    ]),
  );
  const kit: Kit<Node, Options> = createKit(mode, { options, root, convert, convertLazy, refer });
  const definitions = new DefinitionQueue(keyOf(root), root, mode.purpose);
  const converted = new Map<unknown, Fragment>();
  const resolved = new Map<unknown, Node>();
  /** The nodes whose conversion has begun and not ended, and how many of them are lazy. */
  const open = new Set<unknown>();
  let openGetters = 0;
  let isSplit = false;

  function convert(node: Node): Fragment {
    const key = keyOf(node);
    const fragment = converted.get(key) ?? begin(node, key);
    return definitions.has(key) ? { ...fragment, schema: refer(node) } : fragment;
  }

  function begin(node: Node, key: unknown): Fragment {
    if (open.has(key)) return postpone(node);
    if (isSplit && library.typeOf(node) === 'object') return { ...postpone(node), kind: 'object' };
    const isTooDeep = open.size > DEEPEST_IN_PLACE;
    if (!isSplit && (isTooDeep || converted.size > MOST_NODES_IN_PLACE)) throw new TooLarge();
    return isTooDeep ? unknown('budget', 'It is nested too deep to convert.') : build(node);
  }

  /** A node that is not converted yet, so that nothing is known of what it does. */
  function postpone(node: Node): Fragment {
    return { schema: refer(node), steps: undefined };
  }

  function convertLazy(getter: () => unknown, resolve: () => Node): Fragment {
    // A getter may build a new schema each time, and still be all that recurs.
    if (!resolved.has(getter)) resolved.set(getter, resolve());
    const node = resolved.get(getter) as Node;
    const isChained = isSplit && openGetters > 0 && !converted.has(keyOf(node));
    if (isChained) return postpone(node);
    openGetters++;
    try {
      return convert(node);
    } finally {
      openGetters--;
    }
  }

  function refer(node: Node, name?: string): JSONSchema {
    return { $ref: definitions.refer(keyOf(node), node, name) };
  }

  function build(node: Node): Fragment {
    const key = keyOf(node);
    open.add(key);
    const own = runRow(node);
    const fragment = { ...own, schema: finish(node, withoutUndefined(own.schema)) };
    open.delete(key);
    converted.set(key, fragment);
    return fragment;
  }

  function runRow(node: Node): Fragment {
    const type = library.typeOf(node);
    try {
      const row = hasOwn(library.nodes, type) ? library.nodes[type] : undefined;
      const fragment = row?.(kit, node) ?? unknown(type, 'This type is newer than the adapter.');
      return library.refine?.(kit, node, fragment) ?? fragment;
    } catch (error) {
      if (error instanceof TooLarge || error instanceof HookError) throw error;
      return unknown(
        type,
        `It was not converted. ${(error as Error | undefined)?.message ?? error}`,
      );
    }
  }

  /** Applies the caller's `overrideSchema` and `definitions`. */
  function finish(node: Node, own: JSONSchema): JSONSchema {
    const schema = schemaOf(node);
    if (schema === undefined) return own;
    const named = listed.get(keyOf(schema as never));
    const override = options.overrideSchema?.({
      ...mode,
      schema: named?.schema ?? schema,
      jsonSchema: omit(own, [LOSS_TAG]),
      losses: lossesOf(own),
    });
    const finished = override ? { ...override } : own;
    if (!named) return finished;
    // A node that has another name keeps it, and this one refers to it.
    const hasOtherName = (finished[NAME_TAG] ?? named.name) !== named.name;
    return setName(hasOtherName ? { allOf: [finished] } : finished, named.name);
  }

  function define(node: Node): JSONSchema {
    try {
      return (converted.get(keyOf(node)) ?? build(node)).schema;
    } catch (error) {
      if (error instanceof HookError) throw error.cause;
      if (!(error instanceof TooLarge)) throw error;
      isSplit = true;
      open.clear();
      return define(node);
    }
  }

  const draft = definitions.complete(define, () => converted.size);
  return converted.get(keyOf(root))?.isOptional ? { ...draft, 'x-optional': true } : draft;
}

function itself(node: unknown): unknown {
  return node;
}

function guardHooks<Options extends object>(options: Options): Options {
  const guarded = { ...options };
  for (const [name, hook] of Object.entries(options)) {
    if (typeof hook !== 'function') continue;
    Reflect.set(guarded, name, (...args: unknown[]): unknown => {
      try {
        return hook(...args);
      } catch (error) {
        throw new HookError(error);
      }
    });
  }
  return guarded;
}
