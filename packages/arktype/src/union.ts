import type { JSONSchema } from '@samewise/schema';
import { addLoss, both, isNamed, omit, transform } from '@samewise/schema';
import { annotationsOf } from './annotations.js';
import { blameOf } from './blame.js';
import { type Node, nodeOf, type Union } from './internals.js';
import { type ArkKit, isEmpty } from './kit.js';

/** Converts a union, with its literals gathered into one `enum`. */
export function convertUnion(node: Union, kit: ArkKit): JSONSchema {
  const shared = annotationsOf(node);
  const branches = regroup(node, Object.values(kit.options.definitions ?? {}).map(nodeOf))
    .map((branch) => withoutShared(kit.convert(branch).schema, shared))
    .filter((branch) => !isImpossible(branch));
  const options = gatherLiterals(branches);
  const [only = { not: {} }] = options;
  const blame = kit.purpose === 'validate' ? blameOf(node, options) : undefined;
  // A branch that no request can match still moves ArkType's issue up to the union.
  const isUnion = options.length > 1 || (options.length === 1 && blame === 'none');
  const schema = isUnion ? { anyOf: options, ...(blame && { 'x-blame': blame }) } : only;
  if (kit.typeMode === 'output') return node.joined.size > 0 ? transform(schema, reopen) : schema;
  if (!node.ordered || !node.tfs) return schema;
  return both(
    schema,
    addLoss({}, 'ordered', 'Only the first branch that takes a value gets to judge it.'),
  );
}

/** ArkType flattens `Role | null` into literals. This finds the named unions in it again. */
function regroup(node: Union, named: Node[]): Node[] {
  let { branches } = node;
  for (const group of named) {
    const ids = new Set(group.branches.map(({ id }) => id));
    const members = branches.filter(({ id }) => ids.has(id));
    if (ids.size < 2 || members.length < ids.size || ids.size === node.branches.length) continue;
    branches = [group, ...branches.filter((branch) => !members.includes(branch))];
  }
  // ArkType sorts branches by their text, and readers expect `null` last.
  const isNull = (branch: Node): number => Number(branch.kind === 'unit' && branch.unit === null);
  return branches.toSorted((a, b) => isNull(a) - isNull(b));
}

/** ArkType copies a union's metadata to each of its branches. */
function withoutShared(branch: JSONSchema, shared: JSONSchema): JSONSchema {
  if (isNamed(branch)) return branch;
  const isSame = (key: string): boolean =>
    JSON.stringify(branch[key]) === JSON.stringify(shared[key]);
  return omit(branch, Object.keys(shared).filter(isSame));
}

function gatherLiterals(branches: JSONSchema[]): JSONSchema[] {
  const isLiteral = (branch: JSONSchema): boolean => Object.keys(branch).join() === 'type,const';
  const literals = branches.filter(isLiteral);
  return branches.flatMap((branch) => {
    const group = isLiteral(branch) ? literals.filter(({ type }) => type === branch.type) : [];
    if (group.length <= 1) return [branch];
    if (branch !== group[0]) return [];
    const { type } = branch;
    return [type === 'boolean' ? { type } : { type, enum: group.map((each) => each.const) }];
  });
}

/** Whether nothing passes a branch, and no loss tells of that. */
function isImpossible(branch: JSONSchema): boolean {
  return Object.keys(branch).join() === 'not' && isEmpty(branch.not as JSONSchema);
}

/** A result that several branches made has the keys of them all. */
function reopen(schema: JSONSchema): JSONSchema {
  const isClosed = schema.additionalProperties === false && !isNamed(schema);
  return isClosed ? omit(schema, ['additionalProperties']) : schema;
}
