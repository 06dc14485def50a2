// Questions about what the branches of a union take, by which ArkType tells them apart.
import type { JSONSchema } from '@samewise/schema';
import { isFile } from './basis.js';
import { basisOf, isNodeStage } from './internals.js';
import type { Node } from './nodes.js';

/** One member of `anyOf`, and the branches that it stands for. */
export interface Option {
  schema: JSONSchema;
  branches: Node[];
  /** Whether it also holds the rules of a type that the union is piped to. */
  isPiped?: boolean;
}

/** The types of which a value is one, if it is to pass a node. None is a union, alias or pipe. */
export function inputsOf(node: Node): Node[] {
  if (node.kind === 'alias') return inputsOf(node.resolution);
  if (node.kind === 'union') return node.branches.flatMap(inputsOf);
  return node.kind === 'morph' ? inputsOf(node.in) : [node];
}

/** The inputs at a path of keys that must be there. It gives nothing where a node does not say. */
export function inputsAt(node: Node, [key, ...rest]: PropertyKey[]): Node[] | undefined {
  if (key === undefined) return inputsOf(node);
  const found = inputsOf(node).map((input) => {
    const member = memberOf(input, key);
    return member && inputsAt(member, rest);
  });
  return found.every((inputs) => inputs !== undefined) ? found.flat() : undefined;
}

/** JavaScript's type of an input, or `null`. `unknown` has none. */
export function domainOf(input: Node): string | undefined {
  if (input.kind === 'unit') return input.unit === null ? 'null' : typeof input.unit;
  const basis = basisOf(input);
  return basis?.kind === 'proto' ? 'object' : basis?.domain;
}

/** What an input is revived as, if it travels as a string. */
export function revivalOf(input: Node): 'date' | 'bigint' | undefined {
  if (domainOf(input) === 'bigint') return 'bigint';
  if (input.kind === 'unit') return input.unit instanceof Date ? 'date' : undefined;
  const basis = basisOf(input);
  return basis?.kind === 'proto' && basis.builtinName === 'Date' ? 'date' : undefined;
}

/** Whether a node takes objects, lists or files, which can fail at a path below them. */
export function hasMembers(node: Node): boolean {
  return inputsOf(node).some((input) => input.kind === 'intersection' && !!input.structure);
}

/** Whether a date, a bigint or a file is wanted anywhere in a node. */
export function holdsNatives(node: Node): boolean {
  // A set's iterator also meets what is added on the way.
  const nodes = new Set(node.references);
  for (const each of nodes) {
    if (revivalOf(each) || isFile(basisOf(each))) return true;
    if (each.kind === 'alias') for (const inner of each.resolution.references) nodes.add(inner);
  }
  return false;
}

/** Whether a node pipes one type straight into another, whose rules no step then marks as late. */
export function hasTypeAfterType(node: Node): boolean {
  const pipes = node.tfs ? node.references.filter((each) => each.kind === 'morph') : [];
  return pipes.some(({ morphs }) =>
    morphs.some((stage, index) => {
      const next = morphs[index + 1];
      if (!next || !isNodeStage(stage) || !isNodeStage(next)) return false;
      if (stage.tfs) return stage.kind !== 'morph' && [stage, next].some(holdsNatives);
      return inputsOf(next).some(({ kind }) => kind !== 'domain');
    }),
  );
}

function memberOf(input: Node, key: PropertyKey): Node | undefined {
  const structure = input.kind === 'intersection' ? input.structure : undefined;
  const property = structure?.inOrder.find((each) => each.required && each.key === key);
  const item = structure?.sequence?.leading[Number(String(key))];
  return property?.value ?? (item?.kind === 'prefix' ? item.node : undefined);
}
