// A process can hold several copies of ArkType, each with its own version, ids and keywords.
import type { Loss } from '@samewise/schema';
import { isType, nodeOf, typeOf } from './internals.js';
import type { Node, Scope } from './nodes.js';
import { isVersion2 } from './version-2.js';

/** What a copy keeps on `globalThis`, as `$ark`, `$ark2` and so on. */
interface Registry {
  version?: string;
  ambient?: Scope['ambient'];
  defaultConfig?: Scope['cfg'];
}

/** The copy of ArkType that made a type. */
export interface Copy {
  name: string;
  registry: Registry;
}

/** How far the adapter knows a version. */
type Support = 'exact' | 'older' | 'untested';

const TESTED = /^3\.0\./;
const UNREGISTERED: Copy = { name: '', registry: {} };

const LOSSES: Record<Support, string | undefined> = {
  exact: undefined,
  older: 'With ArkType 2, the schema may accept more than the type does. ArkType 3.0 is exact.',
  untested: 'This version of ArkType is not tested, so the schema may differ from the type.',
};

const copies = /* @__PURE__ */ new WeakMap<Scope, Copy>();
let hasWarned = false;

export function copyOf(node: Node): Copy {
  const copy = copies.get(node.$) ?? findCopy(node.$);
  copies.set(node.$, copy);
  return copy;
}

export function supportOf(node: Node): Support {
  if (isVersion2(typeOf(node))) return 'older';
  return TESTED.test(copyOf(node).registry.version ?? '') ? 'exact' : 'untested';
}

/** The loss of a version that is not exact. ArkType 2 is also warned of, once. */
export function versionLossOf(root: Node): Omit<Loss, 'path'> | undefined {
  const support = supportOf(root);
  const message = LOSSES[support];
  if (support === 'older' && !hasWarned) {
    hasWarned = true;
    console.warn(`Samewise: ${message} Handlers validate in full with either.`);
  }
  return message ? { rule: 'version', message } : undefined;
}

/**
 * What the copy that made `node` has under a name such as `string.date`, if anything. Reading a
 * keyword ends ArkType's configuration, so none is read early.
 */
export function resolveKeyword(node: Node, name: string): unknown {
  const memberOf = (module: unknown, key: string): unknown =>
    (module as Record<string, unknown> | undefined)?.[key];
  const found = name.split('.').reduce(memberOf, copyOf(node).registry.ambient ?? node.$.ambient);
  return memberOf(found, ' arkKind') === 'module' ? memberOf(found, 'root') : found;
}

/** The node of a built-in keyword, in the copy that made `node`. */
export function keyword(node: Node, name: string): Node | undefined {
  const found = resolveKeyword(node, name);
  return isType(found) ? nodeOf(found) : undefined;
}

/** A scope names no copy, but its configuration holds that copy's default functions. */
function findCopy(scope: Scope | undefined): Copy {
  const mark = scope?.cfg?.alias?.description;
  const copies = Object.keys(globalThis)
    .filter((name) => /^\$ark\d*$/.test(name))
    .map((name): Copy => ({ name, registry: Reflect.get(globalThis, name) ?? {} }));
  const isOwner = ({ registry }: Copy): boolean =>
    mark !== undefined && registry.defaultConfig?.alias?.description === mark;
  return copies.find(isOwner) ?? UNREGISTERED;
}
