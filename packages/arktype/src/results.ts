import type { TypeMode } from '@samewise/schema';
import { basisOf, isNodeStage } from './internals.js';
import { morphRule } from './keywords.js';
import type { Morph, Node } from './nodes.js';

/** The types that all describe what a pipe gives. None if it ends in a function of the user's. */
export function resultsOf(node: Morph): Node[] {
  const { morphs, declaredOut } = node;
  let results: Node[] = [];
  for (const [index, stage] of morphs.entries()) {
    if (isNodeStage(stage)) {
      // An instance's JSON is not that of the object as which it passes.
      const isInstance = results.some((result) => holdsOneAsObject(result, stage));
      if (stage.tfs) results = isInstance ? [] : [stage];
      else if (!isInstance) results = [...results, stage];
    } else {
      const isLast = morphs.slice(index + 1).every((next) => isNodeStage(next) && !next.tfs);
      const gives = morphRule(stage, node)?.gives ?? (isLast ? declaredOut : undefined);
      results = gives ? [gives] : [];
    }
  }
  return results;
}

/** Whether an instance, such as a parsed `Date`, goes on to a type that reads it as a plain object. */
export function passesAsObject(value: Node, next: Node): boolean {
  const takesObjects = (branch: Node): boolean => {
    const basis = basisOf(branch);
    return basis?.kind === 'domain' && basis.domain === 'object';
  };
  return basisOf(value)?.kind === 'proto' && next.in.branches.some(takesObjects);
}

/** As `passesAsObject`, also for the declared keys and the items of a value, at any depth. */
function holdsOneAsObject(value: Node, next: Node): boolean {
  if (value.kind === 'morph') return resultsOf(value).some((each) => holdsOneAsObject(each, next));
  if (passesAsObject(value, next)) return true;
  const [own, wanted] = [value, next.in].map((each) =>
    each.kind === 'intersection' ? each.structure : undefined,
  );
  const [item, wantedItem] = [own?.sequence?.variadic, wanted?.sequence?.variadic];
  if (item && wantedItem && holdsOneAsObject(item, wantedItem)) return true;
  return !!own?.inOrder.some(({ key, value: member }) => {
    const other = wanted?.inOrder.find((each) => each.key === key);
    return other && holdsOneAsObject(member, other.value);
  });
}

/** Whether a type may take, or may give, `undefined`. No function of the user's is run to tell. */
export function mayBeUndefined(node: Node, typeMode: TypeMode): boolean {
  const check = (each: Node): boolean => mayBeUndefined(each, typeMode);
  switch (node.kind) {
    case 'alias':
      return check(node.resolution);
    case 'union':
      return node.branches.some(check);
    case 'morph':
      return (typeMode === 'input' ? firstJudgesOf(node) : resultsOf(node)).every(check);
    case 'intersection':
      return !node.basis;
    default:
      return node.kind === 'unit' && node.unit === undefined;
  }
}

/** The type that a pipe begins with, if it begins with one. */
export function headOf({ morphs }: Morph): Node[] {
  return morphs.slice(0, 1).filter(isNodeStage);
}

/** The types of a pipe that are given its input unchanged. */
function firstJudgesOf({ morphs }: Morph): Node[] {
  const change = morphs.findIndex((stage) => !isNodeStage(stage) || stage.tfs);
  return morphs.slice(0, change < 0 ? undefined : change + 1).filter(isNodeStage);
}
