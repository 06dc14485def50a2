import { type Fragment, unknown } from '../kit/fragment.js';
import { createKit, type Kit } from '../kit/kit.js';
import type { JSONSchema } from '../model/json-schema.js';
import type { ConversionOptions, Mode } from '../model/options.js';
import { LOSS_TAG, lossesOf, NAME_TAG, setName, WHOLE_LOSS_TAG } from '../model/tags.js';
import { hasOwn } from '../model/values.js';
import { omit, withoutUndefined } from '../model/walk.js';
import { Definitions } from './definitions.js';
import type { Library } from './library.js';

/** Past any of these, a schema is converted one object at a time. */
const DEEPEST_IN_PLACE = 100;
const MOST_NODES_IN_PLACE = 10_000;
/** So many definitions of one name are most likely made by a function. */
const MOST_NAMESAKES = 50;
/** The budget of one conversion. */
const MOST_NODES = 250_000;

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
  const options = guardHooks(given);
  try {
    try {
      return attempt(library, root, mode, options, false);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      return attempt(library, root, mode, options, true);
    }
  } catch (error) {
    throw error instanceof HookError ? error.cause : error;
  }
}

/** With `isSplit`, each object is a definition. Without, a large schema throws `TooLarge`. */
function attempt<Schema, Options extends ConversionOptions<Schema>, Node>(
  library: Library<Schema, Options, Node>,
  root: Node,
  mode: Mode,
  options: Options,
  isSplit: boolean,
): JSONSchema {
  const { keyOf = itself, schemaOf = itself as () => Schema } = library;
  const listed = new Map(
    Object.entries(options.definitions ?? {}).map(([name, schema]) => [
      keyOf(schema as never),
      { name, schema },
    ]),
  );
  const children = { options, root, convert, convertInPlace, convertLazy, refer };
  const kit: Kit<Node, Options> = createKit(mode, children);
  const definitions = new Definitions(keyOf(root), root);
  const converted = new Map<unknown, Fragment>();
  const resolved = new Map<unknown, { node: Node; isDeclared: boolean }>();
  /** The source of each getter that was seen to build its schema. It only saves asking again. */
  const builders = new Set<string>();
  /** The nodes whose conversion has begun and not ended. */
  const open = new Set<unknown>();
  /** What the innermost getter among them gave. */
  let lazy: { isDeclared: boolean } | undefined;

  function convert(node: Node): Fragment {
    const key = keyOf(node);
    const splitType = isSplit ? library.typeOf(node) : '';
    if (splitType.includes('object')) return { ...postpone(node), kind: 'object' };
    // Its row may convert objects in place, so the split has to come before it.
    if (splitType === 'intersection') return postpone(node);
    const fragment = convertInPlace(node);
    return definitions.has(key) ? { ...fragment, schema: refer(node) } : fragment;
  }

  function convertInPlace(node: Node): Fragment {
    const key = keyOf(node);
    const known = converted.get(key);
    if (known) return known;
    const isTooDeep = open.size > DEEPEST_IN_PLACE;
    if (!isSplit && (isTooDeep || converted.size > MOST_NODES_IN_PLACE)) throw new TooLarge();
    return open.has(key) || isTooDeep || isSpent() ? postpone(node) : build(node);
  }

  /** A node that is not converted yet, so that nothing is known of what it does. */
  function postpone(node: Node): Fragment {
    return { schema: refer(node), steps: undefined };
  }

  function convertLazy(getter: () => unknown, resolve = getter as () => Node): Fragment {
    // A getter may build a new schema each time, and still be all that recurs.
    let result = resolved.get(getter);
    if (!result) {
      const node = resolve();
      result = { node, isDeclared: isSplit && givesAgain(getter, node) };
      resolved.set(getter, result);
    }
    const outer = lazy;
    lazy = result;
    try {
      const isChained = isSplit && outer !== undefined && !converted.has(keyOf(result.node));
      return isChained ? postpone(result.node) : convert(result.node);
    } finally {
      lazy = outer;
    }
  }

  function givesAgain(getter: () => unknown, node: Node): boolean {
    if (builders.has(String(getter))) return false;
    if (getter() === node) return true;
    builders.add(String(getter));
    return false;
  }

  function refer(node: Node, name?: string): JSONSchema {
    const isLarge =
      definitions.size > MOST_NODES_IN_PLACE || definitions.countNamed(name) > MOST_NAMESAKES;
    if (isLarge && !isSplit) throw new TooLarge();
    const isDeclared = lazy?.isDeclared === true;
    return { $ref: definitions.refer(keyOf(node), node, { name, isDeclared }) };
  }

  function isSpent(): boolean {
    return converted.size > MOST_NODES;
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
      const cause = error instanceof Error ? error.message : String(error);
      return unknown(type, `It was not converted. ${cause}`);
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
    return (converted.get(keyOf(node)) ?? build(node)).schema;
  }

  const draft = isSplit
    ? definitions.convertWithinBudget(define, isSpent, mode.purpose)
    : definitions.convertAll(define);
  const loss = library.wholeLoss?.(root);
  if (loss) draft[WHOLE_LOSS_TAG] = loss;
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
