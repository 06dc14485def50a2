import type { Step } from '@samewise/schema';
import { addLoss, both, constrain, type JSONSchema, someNode } from '@samewise/schema';
import { withDefault } from './annotations.js';
import { domainOf, hasMembers, holdsNatives, inputsOf, revivalOf } from './branches.js';
import { type ArkKit, isEmpty } from './kit.js';
import type { Node, Sequence } from './nodes.js';
import { mayBeUndefined } from './results.js';

const NOT_BY_POSITION = 'Dates and bigints are revived in the last items as in the others.';

/** The keywords for the items of a list or a tuple. Its length is a rule of its own. */
export function convertList(sequence: Sequence, kit: ArkKit): JSONSchema {
  const { leading, variadic, postfix = [] } = sequence;
  const schema: JSONSchema = {};
  if (leading.length > 0) {
    schema.prefixItems = leading.map((item) =>
      withDefault(convertItem(item.node, kit), item.default, kit),
    );
  }
  const filled = leading.findLastIndex(({ kind }) => kind === 'defaultables') + 1;
  if (kit.typeMode === 'output' && filled > 0) schema.minItems = filled;
  if (!variadic) return { ...schema, items: false };
  if (postfix.length === 0) return { ...schema, items: convertItem(variadic, kit) };

  const items: JSONSchema = { anyOf: [variadic, ...postfix].map((node) => convertItem(node, kit)) };
  schema.items = items;
  const isRequestDocument = kit.purpose === 'document' && kit.typeMode === 'input';
  if (!isRequestDocument && mixesObjectsAndNatives([variadic, ...postfix])) {
    const { schema: lost } = kit.unknown('postfix', NOT_BY_POSITION);
    return { ...schema, items: kit.purpose === 'document' ? lost : { ...lost, 'x-reads': items } };
  }
  if (kit.purpose === 'document') {
    const message = 'No keyword counts items from the end of a list.';
    // An item may pass as another position's, and so hide what is wrong at any depth in it.
    const isDeep = [variadic, ...postfix].some(hasMembers);
    const lost = isDeep ? kit.unknown('postfix', message).schema : addLoss({}, 'postfix', message);
    return { ...schema, items: both(items, lost) };
  }
  // The schema of an item's position reports its failure, so this one reports none.
  items['x-blame'] = { paths: [], decision: [] };
  if (kit.typeMode === 'input' && mixesTextAndNatives(items)) {
    addLoss(items, 'postfix', NOT_BY_POSITION);
  }
  const between = (node: Node, start: number, end: number | undefined): JSONSchema => ({
    'x-after': {
      steps: [{ name: 'itemsByIndex', start, ...(end !== undefined && { end }) } satisfies Step],
      schema: { additionalProperties: convertItem(node, kit) },
    },
  });
  const last = postfix.map((node, index) =>
    between(node, index - postfix.length, index + 1 - postfix.length || undefined),
  );
  return constrain(schema, {
    allOf: [between(variadic, leading.length, -postfix.length), ...last],
  });
}

/** The server reads the last items of a tuple as it reads the others, and there text stays text. */
function mixesTextAndNatives(items: JSONSchema): boolean {
  const isRevived = ({ 'x-native': native }: JSONSchema): boolean => !!native && native !== 'file';
  const isText = (node: JSONSchema): boolean =>
    isEmpty(node) || (node.type === 'string' && !isRevived(node));
  return someNode(items, isRevived) && someNode(items, isText);
}

/** A date may then pass as another position's object, or be revived in the members of one. */
function mixesObjectsAndNatives(items: Node[]): boolean {
  const takesObjects = (item: Node): boolean =>
    inputsOf(item).some((input) => (domainOf(input) ?? 'object') === 'object' && !revivalOf(input));
  const differs = (item: Node, other: Node): boolean => item.id !== other.id && takesObjects(other);
  return items.some((item) => holdsNatives(item) && items.some((other) => differs(item, other)));
}

/** In a list, JSON writes `undefined` as `null`. */
function convertItem(node: Node, kit: ArkKit): JSONSchema {
  const schema = kit.convert(node).schema;
  const isNullable = kit.typeMode === 'output' && mayBeUndefined(node, 'output');
  return isNullable && !isEmpty(schema) ? { anyOf: [schema, { type: 'null' }] } : schema;
}
