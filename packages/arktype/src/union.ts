import type { JSONSchema } from '@samewise/schema';
import { addLoss, both, isNamed, lossesOf, omit, transform, withLosses } from '@samewise/schema';
import { annotationsOf } from './annotations.js';
import { blameOf, isByTypeAlone, missMessageIn } from './blame.js';
import { domainOf, hasMembers, inputsOf, type Option } from './branches.js';
import { nodeOf } from './internals.js';
import { type ArkKit, hasMessages, takesNothing } from './kit.js';
import type { Node, Union } from './nodes.js';

/** Converts a union, with its literals gathered into one `enum`. */
export function convertUnion(node: Union, kit: ArkKit): JSONSchema {
  const shared = annotationsOf(node);
  const options = regroup(node, Object.values(kit.options.definitions ?? {}).map(nodeOf))
    .map((group) => ({
      schema: withoutShared(convertGroup(group, node, kit), shared),
      branches: group.branches,
    }))
    .filter(({ schema }) => !isImpossible(schema));
  const { more, lost } = whenRevived(options, kit);
  const schema = joinOptions(node, gatherLiterals([...options, ...more]), kit);
  if (kit.typeMode === 'output') return node.joined.size > 0 ? transform(schema, reopen) : schema;
  if (node.ordered && node.tfs) {
    addLoss(lost, 'ordered', 'Only the first branch that takes a value gets to judge it.');
  }
  return both(schema, lost);
}

/** What the kit adds to a union in which text is revived for one option and then meets the others. */
function whenRevived(options: Option[], kit: ArkKit): { more: Option[]; lost: JSONSchema } {
  const given = options.map(({ schema }) => schema).filter((schema) => !takesNothing(schema));
  if (given.length < 2) return { more: [], lost: {} };
  const { anyOf = [], ...lost } = omit(kit.union(given.map((each) => kit.leaf(each))).schema, [
    'x-blame',
  ]);
  const added = anyOf.slice(given.length) as JSONSchema[];
  const more = added.map((schema) => ({ schema, branches: [] }));
  const renamed = (each: JSONSchema): JSONSchema =>
    withLosses(
      each,
      lossesOf(each).map((loss) => ({ ...loss, rule: 'or' })),
    );
  return { more, lost: transform(lost, renamed) };
}

/** ArkType shows the message of a literal only where the type of a value leads to it alone. */
function convertGroup(group: Node, { branches, discriminant }: Union, kit: ArkKit): JSONSchema {
  const { schema } = kit.convert(group);
  if (group.kind !== 'unit') return schema;
  const rivals = branches.flatMap(inputsOf).filter((input) => domainOf(input) === domainOf(group));
  const isAlone = discriminant?.kind === 'domain' && rivals.length === 1;
  return isAlone ? schema : omit(schema, ['x-messages']);
}

/** `anyOf`, with what a client needs to report its failure as ArkType does. */
export function joinOptions(node: Union, options: Option[], kit: ArkKit): JSONSchema {
  const anyOf = options.map(({ schema }) => schema);
  const [only = { not: {} }] = anyOf;
  const plain = anyOf.length > 1 ? { anyOf } : only;
  if (kit.purpose === 'document' || kit.typeMode === 'output') return plain;

  const { decision, messages } = blameOf(node, options, kit);
  const isLiterals = node.branches.every(({ kind }) => kind === 'unit');
  if (isLiterals) {
    const message = missMessageIn(decision);
    if (anyOf.length <= 1) return kit.withMessage(plain, message);
    // A date or a bigint is stated as a rule, which a client would otherwise report by itself.
    const isWhole = message !== undefined && anyOf.some((option) => 'x-native' in option);
    const literals: JSONSchema = isWhole ? { anyOf, 'x-blame': 'none' } : plain;
    return kit.withMessage(literals, message, { keywords: ['anyOf'] });
  }
  // A recursive option is a reference, which does not show its messages.
  const hasWordedInput = inputsOf(node).some(({ meta }) => meta.message !== undefined);
  const isWorded = messages.length > 0 || hasMessages({ anyOf }) || hasWordedInput;
  if (!isWorded && !hasMembers(node)) return plain;
  if (!isWorded && isByTypeAlone(decision)) {
    return anyOf.length > 1 ? { anyOf, 'x-blame': { paths: [] } } : only;
  }
  // A branch that no request can match still moves the issue, so even one option is a union.
  const union = { anyOf: anyOf.length > 0 ? anyOf : [only], 'x-blame': { paths: [], decision } };
  // Listed too, so that whatever reads `x-messages` knows them as the author's.
  return messages.reduce<JSONSchema>(
    (schema, message) => kit.withMessage(schema, message, { keywords: ['x-blame'] }),
    union,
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

function gatherLiterals(options: Option[]): Option[] {
  const literals = options.filter(({ schema }) => Object.keys(schema).join() === 'type,const');
  return options.flatMap((option) => {
    const { type } = option.schema;
    const group = literals.filter(({ schema }) => schema.type === type);
    if (group.length <= 1 || !group.includes(option)) return option;
    if (option !== group[0]) return [];
    const values = group.map(({ schema }) => schema.const);
    return {
      schema: type === 'boolean' ? { type } : { type, enum: values },
      branches: group.flatMap(({ branches }) => branches),
    };
  });
}

/** Whether nothing passes a branch, and no loss tells of that. */
function isImpossible(branch: JSONSchema): boolean {
  return Object.keys(omit(branch, ['x-messages'])).join() === 'not' && takesNothing(branch);
}

/** A result that several branches made has the keys of them all. */
function reopen(schema: JSONSchema): JSONSchema {
  const isClosed = schema.additionalProperties === false && !isNamed(schema);
  return isClosed ? omit(schema, ['additionalProperties']) : schema;
}
