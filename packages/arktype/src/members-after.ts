import { type JSONSchema, rulesOf } from '@samewise/schema';
import type { ArkKit } from './kit.js';
import type { Node, Structure } from './nodes.js';

type ConvertPipe = (first: Node, next: Node) => JSONSchema;

/**
 * What a value must be to pass `next` once `first` has changed its members, as rules on each member.
 * It gives nothing where a member does not simply go from one type to the other.
 */
export function convertMembersAfter(
  first: Node,
  next: Node,
  convertPipe: ConvertPipe,
  kit: ArkKit,
): JSONSchema | undefined {
  if (first.kind !== 'intersection' || next.kind !== 'intersection') return undefined;
  const [before, after] = [first.structure, next.structure];
  if (!before || !after || before.index || after.index) return undefined;
  const schema = rulesOf(kit.convertInPlace(next).schema);

  const [item, nextItem] = [itemOf(before), itemOf(after)];
  if (item && nextItem && schema.items) return { ...schema, items: convertPipe(item, nextItem) };

  if (!schema.properties || before.sequence || !keepsKeys(before, after)) return undefined;
  const piped = after.inOrder.flatMap(({ key, value }) => {
    const earlier = before.inOrder.find((each) => each.key === key)?.value;
    return typeof key === 'string' && earlier?.tfs ? [[key, convertPipe(earlier, value)]] : [];
  });
  return { ...schema, properties: { ...schema.properties, ...Object.fromEntries(piped) } };
}

/** The type of every item, for a list that is no tuple and has no keys. */
function itemOf({ sequence, inOrder }: Structure): Node | undefined {
  const isPlain = inOrder.length === 0 && sequence?.leading.length === 0 && !sequence.postfix;
  return isPlain ? sequence.variadic : undefined;
}

/** Whether no key that the second object asks about is filled in or deleted by the first. */
function keepsKeys(before: Structure, after: Structure): boolean {
  const filled = before.inOrder.filter((each) => each.hasDef()).map(({ key }) => key);
  const declared = before.inOrder.map(({ key }) => key);
  const deletes = before.undeclared === 'delete';
  if (after.undeclared === 'reject') return !deletes && filled.length === 0;
  const isKept = (key: string | symbol): boolean =>
    !filled.includes(key) && (!deletes || declared.includes(key));
  return after.inOrder.every(({ key }) => isKept(key));
}
