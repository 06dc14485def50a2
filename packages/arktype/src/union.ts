import { never } from '@samewise/core/flow';
import { addLoss, type JSONSchema, NAME_TAG, omit, transform } from '@samewise/core/internal';
import { annotationsOf } from './annotations.js';
import { blameOf } from './blame.js';
import { type Context, unnamed } from './context.js';
import type { Node, Union } from './internals.js';

/** Converts a union, with its literals gathered into one `enum`. */
export function convertUnion(node: Union, context: Context): JSONSchema {
  const shared = annotationsOf(node);
  const branches = regroup(node, context.named)
    .map((branch) => withoutShared(context.convert(branch), shared))
    .filter((branch) => JSON.stringify(branch) !== JSON.stringify(never()));
  const options = gatherLiterals(branches);
  const [only = never()] = options;
  const blame = context.purpose === 'validate' ? blameOf(node, options) : undefined;
  // A branch that no request can match still moves ArkType's issue up to the union.
  const isUnion = options.length > 1 || (options.length === 1 && blame === 'none');
  const schema = isUnion ? { anyOf: options, ...(blame && { 'x-blame': blame }) } : unnamed(only);
  if (context.typeMode === 'output')
    return node.joined.size > 0 ? transform(schema, reopen) : schema;
  if (!node.ordered || !node.tfs) return schema;
  return addLoss(schema, 'ordered', 'Only the first branch that takes a value gets to judge it.');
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
  if (NAME_TAG in branch) return branch;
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

/** A result that several branches made has the keys of them all. */
function reopen(schema: JSONSchema): JSONSchema {
  const isClosed = schema.additionalProperties === false && !(NAME_TAG in schema);
  return isClosed ? omit(schema, ['additionalProperties']) : schema;
}
