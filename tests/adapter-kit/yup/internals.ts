import * as yup from 'yup';

/** Any schema of Yup's, a lazy one too. */
export type YupSchema = yup.ISchema<unknown>;

/** A test as Yup keeps it. */
export interface Test {
  name?: string;
  message?: unknown;
  params?: Record<string, unknown>;
  test(value: unknown): unknown;
}

/** What the adapter reads of a schema. Yup's types hide much of it. */
export interface Node {
  type: string;
  spec: yup.SchemaSpec<unknown> & { noUnknown?: boolean; types: Node[] };
  tests: { OPTIONS: Test }[];
  transforms: unknown[];
  conditions: unknown[];
  internalTests: Partial<
    Record<'whiteList' | 'blacklist' | 'nullable' | 'optionality', { OPTIONS: Test }>
  >;
  _whitelist: Set<unknown>;
  _blacklist: Set<unknown>;
  _typeCheck: unknown;
  /** Of an object. */
  fields: Record<string, Node>;
  /** Of an array. */
  innerType?: Node;
  /** Of a lazy schema. */
  builder(): unknown;
  clone(spec?: { strict: boolean }): Node;
  resolve(options: object): Node;
  getDefault(): unknown;
  isValidSync(value: unknown, options: yup.ValidateOptions): boolean;
}

/** A schema as the adapter reads it. */
export function asNode(schema: unknown): Node {
  return schema as Node;
}

/** An uploaded file. Its own type tells it from any other `mixed`. */
export function file(): yup.MixedSchema<File | undefined> {
  return yup.mixed({ type: 'file', check: (value): value is File => value instanceof File });
}

/** Whether a node's meaning hangs on the value, or on the values around it. */
export function isDynamic(node: Node): boolean {
  if (node.type === 'lazy') return node.builder.length > 0;
  return isRef(node) || node.conditions.length > 0 || node.spec.strip === true;
}

const strictTwins = new WeakMap<Node, Node>();
const castingTwins = new WeakMap<Node, Node>();
const originals = new WeakMap<Node, Node>();

/** A node that is strict, or that casts. It is made once, so that a recursion shows. */
export function withStrict(node: Node, strict: boolean | undefined): Node {
  if (strict === undefined || isRef(node) || node.spec.strict === strict) return node;
  // A lazy schema is neither, and so may need both twins.
  const cache = strict ? strictTwins : castingTwins;
  const twin = cache.get(node) ?? node.clone({ strict });
  cache.set(node, twin);
  originals.set(twin, node);
  return twin;
}

/** The user's own schema, of which a node may be a twin. */
export function originalOf(node: Node): YupSchema {
  return (originals.get(node) ?? node) as unknown as YupSchema;
}

/** What a lazy node stands for. Any other node stands for itself. */
export function resolveLazy(node: Node): Node {
  if (node.type !== 'lazy' || isDynamic(node)) return node;
  return withStrict(node.resolve({}), node.spec.strict);
}

/** Whether a value is a `yup.ref`, which may stand for a field or for the argument of a rule. */
export function isRef(value: unknown): boolean {
  return (value as { __isYupRef?: boolean } | undefined)?.__isYupRef === true;
}
