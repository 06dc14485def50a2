import type { JSONSchema } from '@samewise/schema';
import { someNode } from '@samewise/schema';
import { basisOf, type Node, type Union } from './internals.js';

/**
 * Where ArkType reports the failure of a union. It narrows the branches by the type or the value
 * at one path after another, and reports inside the last one left, or else at the union.
 */
export function blameOf(node: Union, options: JSONSchema[]): JSONSchema['x-blame'] {
  if (!node.branches.flatMap(kindsOf).some(hasMembers)) return undefined;
  const decisions = decisionsOf(node);
  const isDecided = decisions.every(
    ({ discriminant }) => discriminant && !discriminant.cases.default,
  );
  // A rule after a morph fails inside its branch, however that branch was chosen.
  const hasLateRule = node.tfs && someNode({ anyOf: options }, (each) => 'x-after' in each);
  if (hasLateRule && !isDecided) return { typed: [], unsure: true };
  if (decisions.some(isUndecided)) return 'none';
  // A described union reports a wrong tag at itself, as the client does by default.
  if (node.meta.description !== undefined) return undefined;
  const paths = decisions.map(({ discriminant }) => discriminant?.path.map(String) ?? []);
  // ArkType can tell a Date from a string, where the client needs the tag to choose.
  if (isDecided) paths.push(...tagsOf(node));
  const distinct = new Map(paths.map((path) => [JSON.stringify(path), path]));
  return { paths: [...distinct.values()].filter((path) => path.length > 0) };
}

/** The paths of the keys that hold one literal in every branch that has keys. */
function tagsOf({ branches }: Union): string[][] {
  const [first = [], ...others] = branches
    .flatMap((branch) => (branch.kind === 'intersection' && branch.structure) || [])
    .map(({ inOrder }) => inOrder.filter((each) => each.required && each.value.kind === 'unit'))
    .map((tags) => tags.map(({ key }) => String(key)));
  return first.filter((key) => others.every((keys) => keys.includes(key))).map((key) => [key]);
}

/** A union, and the smaller ones that are left as it is narrowed. */
function decisionsOf(node: Union): Union[] {
  const cases = Object.values(node.discriminant?.cases ?? {});
  const unions = cases.filter((each): each is Union => each !== true && each.kind === 'union');
  return [node, ...unions.flatMap(decisionsOf)];
}

/** Whether ArkType reports at the union even where one branch alone is of the value's kind. */
function isUndecided({ discriminant, branches }: Union): boolean {
  if (discriminant) {
    const { default: fallback, ...cases } = discriminant.cases;
    const isOpen = (each: Node | true): boolean => each === true || each.kind === 'union';
    return discriminant.path.length > 0 && !!fallback && Object.values(cases).every(isOpen);
  }
  const kinds = new Set(branches.flatMap(kindsOf));
  return kinds.size > 1 && [...kinds].some(hasMembers);
}

/** The domains and the classes that a node takes. */
function kindsOf(node: Node): string[] {
  if (node.kind === 'alias') return kindsOf(node.resolution);
  if (node.kind === 'union') return node.branches.flatMap(kindsOf);
  if (node.kind === 'morph') return kindsOf(node.in);
  const basis = basisOf(node);
  if (basis?.kind === 'proto') return [basis.builtinName ?? 'instance'];
  return [basis?.domain ?? 'literal'];
}

function hasMembers(kind: string): boolean {
  return kind === 'object' || kind === 'Array' || kind === 'File' || kind === 'Blob';
}
