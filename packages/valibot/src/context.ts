// What a node's messages depend on, beside the node. The driver converts a node once, so in each
// context a schema is a node of its own.
import type { Node } from './internals.js';
import type { Context, ValibotKit } from './options.js';

const ORIGINAL = Symbol('original');
const CONTEXT = Symbol('context');

/** A kit with a changed context, in which it converts children. */
export function inContext(kit: ValibotKit, changes: Context): ValibotKit {
  const context = { ...kit.context, ...changes };
  const { driver = kit } = kit;
  if (context.message === undefined && context.keepsType === undefined) return driver;
  return {
    ...driver,
    driver,
    context,
    convert: (child) => driver.convert(nodeIn(context, child)),
    convertLazy: (getter) => driver.convertLazy(getterIn(context, getter as () => Node)),
  };
}

export function contextOf(node: Node): Context {
  return (node[CONTEXT] as Context | undefined) ?? {};
}

/** The user's schema that a node stands for. */
export function originalOf(node: Node): Node {
  return (node[ORIGINAL] as Node | undefined) ?? node;
}

function nodeIn(context: Context, schema: Node): Node {
  return remember(schema, context, () => ({ ...schema, [ORIGINAL]: schema, [CONTEXT]: context }));
}

function getterIn(context: Context, getter: () => Node): () => Node {
  return remember(getter, context, () => () => nodeIn(context, getter()));
}

const copies = new WeakMap<object, Map<string, object>>();

/** A recursion ends where it meets the same node again. */
function remember<Copy extends object>(source: Copy, context: Context, create: () => Copy): Copy {
  const key = JSON.stringify([context.message, context.keepsType]);
  const byContext = copies.get(source) ?? new Map<string, object>();
  const copy = byContext.get(key) ?? create();
  copies.set(source, byContext.set(key, copy));
  return copy as Copy;
}
