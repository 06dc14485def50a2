import type { ParsePayload } from 'zod/v4/core';
import {
  checksOf,
  type Def,
  defOf,
  FIELDS,
  factsOf,
  isConditional,
  isStringBool,
  isZodSchema,
  run,
  type Schema,
  shapeOf,
  targetOf,
  tidierOf,
} from './internals.js';
import { has, isInstalled } from './version.js';

/** A schema may build itself without end. Past these sizes, it is taken to have the user's code. */
const MOST_NODES = 20_000;
const MOST_CONTAINERS = 1000;
/** A conversion may probe each of its nodes. */
const MOST_PROBED = 50;

const CONTAINERS = ['object', 'array', 'tuple', 'record'];

/** The types and the checks that are known to run only Zod's code, and never to wait. */
const PLAIN_TYPES = new Set(
  `string number boolean bigint date file null enum literal template_literal any unknown undefined
  void never symbol nan map set function array tuple object record union intersection lazy optional
  nullable nonoptional default prefault catch readonly success pipe`.split(/\s+/),
);
const PLAIN_CHECKS = new Set(
  `greater_than less_than min_length max_length length_equals min_size max_size size_equals
  number_format bigint_format multiple_of mime_type property properties describe meta`.split(/\s+/),
);

/** Zod's compiler mistakes a custom format of one of these names for its own. */
const TAKEN = /^(?:url|jwt|iban|ipv6|cidrv6|base64|credit_card|includes|regex)|(?:_with|case)$/;

/**
 * Whether parsing may wait, or may call a function of the user's other than a default's. `depth`
 * says how many levels of members the value has.
 */
export function hasUserCode(root: Schema, depth = Infinity, most = MOST_CONTAINERS): boolean {
  try {
    return findsUserCode(root, depth, most);
  } catch {
    // A getter threw, which matters only to a value that reaches it.
    return true;
  }
}

function findsUserCode(root: Schema, depth: number, mostContainers: number): boolean {
  // A map's iterator also meets what is added on the way.
  const depths = new Map([[root, depth]]);
  let containers = 0;
  for (const [node, left] of depths) {
    if (depths.size > MOST_NODES || containers > mostContainers || callsUser(node)) return true;
    const { type } = defOf(node);
    let inner = isContainer(node) ? left - 1 : left;
    // The schema inside gets another value.
    if (type === 'prefault' && inner < Infinity)
      inner = Math.max(inner, depthOf(defOf(node).defaultValue));
    if (type === 'pipe') inner = Infinity;
    for (const child of inner < 0 ? (defOf(node).checks ?? []) : childrenOf(node)) {
      if ((depths.get(child) ?? -1) >= Math.max(inner, 0)) continue;
      if (!depths.delete(child) && isContainer(child)) containers++;
      depths.set(child, Math.max(inner, 0));
    }
  }
  return false;
}

/**
 * Whether the installed Zod may compile a schema. It would give a part from another copy its own
 * meaning, and it writes out each use of a shared part.
 */
export function isCompilable(root: Schema): boolean {
  const nodes = [root];
  for (const node of nodes) {
    if (nodes.length > MOST_NODES || (isZodSchema(node) && !isInstalled(node))) return false;
    if (isMiscompiled(node)) return false;
    nodes.push(...childrenOf(node));
  }
  return true;
}

/**
 * Zod's compiler differs from its parser on these. It lets a key be absent that only a part of the
 * schema makes optional. And its intersection forgives no key and its `includes` skips no line
 * break, so that a union takes another option.
 */
function isMiscompiled(node: Schema): boolean {
  const { type, format, position } = defOf(node);
  if (format === 'includes' && position !== undefined) return true;
  if (type === 'intersection' && mayRefuseKeys(node)) return true;
  const mayHideOptional = type === 'intersection' || type === 'success';
  return mayHideOptional && probe(node, undefined)?.passes !== false;
}

/** Whether a schema may hold a strict object or a record. */
export function mayRefuseKeys(root: Schema): boolean {
  const nodes = new Set([root]);
  for (const node of nodes) {
    const { catchall, keyType } = defOf(node);
    const isClosed = catchall ? defOf(catchall).type === 'never' : keyType !== undefined;
    if (isClosed || nodes.size > MOST_CONTAINERS) return true;
    for (const child of childrenOf(node)) nodes.add(child);
  }
  return false;
}

/** What a schema makes of a value, where that can be asked without running the user's code. */
export function probe(
  schema: Schema,
  input: unknown,
): { passes: boolean; value: unknown } | undefined {
  try {
    if (hasUserCode(schema, depthOf(input), MOST_PROBED)) return undefined;
    const { issues, value } = run(schema, input, { async: false }) as ParsePayload;
    return { passes: issues.length === 0, value };
  } catch {
    return undefined;
  }
}

/** Whether a schema is sure to give a value for none. */
export function fills(schema: Schema): boolean {
  const { optin } = factsOf(schema);
  if (has(schema, 'marksDefaults')) return optin === 'defaulted';
  const result = optin && probe(schema, undefined);
  return !!result && result.passes && result.value !== undefined;
}

/** The parameters of a function's source: the name before an arrow, or the first parentheses. */
const PARAMETERS = /^(?:async\s+)?[\w$]+\s*=>|\(([^)]*)\)/;
const INNERMOST_BRACKETS = /\{[^{}[\]]*\}|\[[^{}[\]]*\]/g;

/** Whether a function surely sees only its first argument. `length` omits a default and a rest. */
export function seesOneArgument(change: Def['transform']): boolean {
  const source = String(change);
  if (change?.length !== 1 || /\barguments\b/.test(source)) return false;
  let list = PARAMETERS.exec(source)?.[1] ?? '';
  for (let before = ''; list !== before; )
    [before, list] = [list, list.replace(INNERMOST_BRACKETS, '')];
  return /^[\w$]*,?$/.test(list.replace(/\s/g, ''));
}

function isContainer(node: Schema): boolean {
  return CONTAINERS.includes(defOf(node).type);
}

function depthOf(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  return 1 + Math.max(0, ...Object.values(value).map(depthOf));
}

function callsUser(node: Schema): boolean {
  const def = defOf(node);
  if (def.transform) return !isStringBool(def.transform);
  if (def.check === 'overwrite') return !tidierOf(def);
  if (def.check === 'string_format')
    return def.fn !== undefined && (!def.pattern || TAKEN.test(def.format));
  if (def.check === undefined) return !PLAIN_TYPES.has(def.type);
  return !PLAIN_CHECKS.has(def.check) || isConditional(def);
}

function childrenOf(node: Schema): Schema[] {
  const def = defOf(node);
  if (def.type === 'lazy') return [targetOf(node), ...checksOf(node)];
  const members = def.type === 'object' ? shapeOf(def) : def.shape;
  const held = [...FIELDS, 'schema'].flatMap((field) => def[field]);
  return [...held, ...Object.values(members ?? {})].filter(isZodSchema).concat(def.checks ?? []);
}
