import type { Step } from '@samewise/schema';
import { addLoss, both, constrain, type JSONSchema } from '@samewise/schema';
import { convertBasis, isFile } from './basis.js';
import { holdsNatives } from './branches.js';
import { keyword, supportOf } from './copy.js';
import { keysRequiredBy } from './internals.js';
import { jsonMembers } from './json-data.js';
import { convertTest, jsonDataIn, predicateRule } from './keywords.js';
import { type ArkKit, hasMessages, takesNothing } from './kit.js';
import { convertList } from './list.js';
import { type MessageScope, messageOf, STAGE, word } from './messages.js';
import type { Intersection, Predicate, Structure } from './nodes.js';
import { convertObject } from './object.js';
import { convertRefinement } from './refinements.js';

/** What a file still has when it arrives. */
const FILE_KEYS: PropertyKey[] = ['name', 'size', 'type'];

/** Converts a domain or a class with its rules. */
export function convertIntersection(node: Intersection, kit: ArkKit): JSONSchema {
  const { basis, refinements } = node;
  let schema = basis ? convertBasis(basis, kit) : {};
  const isList = schema.type === 'array';
  const isWorded = hasMessages(schema) || refinements.some((rule) => messageOf(rule, kit));
  // ArkType goes on after a number that is not whole, which to a client has the wrong type.
  const always = refinements.some(({ kind }) => kind === 'divisor') || undefined;
  // Such a message is placed by its order alone, and must follow those of the text that was parsed.
  const firstOrder = always ? STAGE : 1;
  for (const [index, rule] of refinements.entries()) {
    const scope = { order: firstOrder + index, always };
    if (rule.kind === 'structure') {
      schema = addStructure(schema, node, rule, kit);
    } else if (rule.kind === 'predicate') {
      addPredicate(schema, node, rule, scope, kit);
    } else {
      constrain(schema, word(convertRefinement(rule, { kit, isList, isWorded }), rule, kit, scope));
    }
  }
  return schema;
}

function addStructure(
  schema: JSONSchema,
  node: Intersection,
  structure: Structure,
  kit: ArkKit,
): JSONSchema {
  const { basis } = node;
  const { sequence, inOrder, index } = structure;
  const data = index && jsonDataIn(node);
  if (data) {
    const list = sequence && addStructure(schema, node, { ...structure, index: undefined }, kit);
    return both(list ?? schema, jsonMembers(data, kit));
  }
  if (basis?.kind !== 'proto') {
    return constrain({ ...schema, type: 'object' }, convertObject(structure, kit));
  }
  const list = sequence ? both(schema, wordExcess(convertList(sequence, kit), node, kit)) : schema;
  if (takesNothing(schema) || (inOrder.length === 0 && !index)) return list;
  const isCarried = isFile(basis) && !index && inOrder.every(({ key }) => FILE_KEYS.includes(key));
  if (!isCarried || kit.purpose === 'document') {
    const lost = addLoss({}, 'structure', 'The properties of an instance are not checked.');
    return both(list, list.type === 'array' ? { allOf: [{ items: lost }] } : lost);
  }
  const facts = convertObject({ kind: 'structure', meta: {}, inOrder }, kit);
  return constrain(schema, {
    'x-after': { steps: [{ name: 'fileFacts' } satisfies Step], schema: facts },
  });
}

/** An item that a tuple has no place for fails `items` too, where ArkType speaks of the length alone. */
function wordExcess(items: JSONSchema, { refinements }: Intersection, kit: ArkKit): JSONSchema {
  const longest = refinements.find(({ kind }) => kind === 'maxLength' || kind === 'exactLength');
  return longest && items.items === false
    ? word(items, longest, kit, { keywords: ['items'] })
    : items;
}

function addPredicate(
  schema: JSONSchema,
  node: Intersection,
  rule: Predicate,
  scope: MessageScope,
  kit: ArkKit,
): void {
  const builtIn = predicateRule(rule.predicate, node);
  if (builtIn) {
    const test = convertTest(builtIn, kit);
    // In ArkType 2, a predicate that takes the traversal words its own failure.
    const isSelfWorded = supportOf(node) === 'older' && rule.predicate.length > 1;
    constrain(schema, isSelfWorded ? test : word(test, rule, kit, scope));
    if (builtIn.check?.name === 'holdsNoFile' && holdsNatives(node)) {
      const lost = addLoss({}, 'json', 'A date or a bigint is no JSON value.');
      constrain(schema, { allOf: [{ additionalProperties: lost, items: lost }] });
    }
    return;
  }
  const anyObject = [schema.type].flat().includes('object') ? keyword(node, 'object') : undefined;
  const keys = anyObject && keysRequiredBy(rule, anyObject);
  if (keys) {
    const required = new Set([...(schema.required ?? []), ...keys]);
    Object.assign(schema, { type: 'object' }, required.size > 0 && { required: [...required] });
    return;
  }
  if (kit.purpose === 'document') Object.assign(schema, rule.meta.jsonSchema);
  addLoss(schema, 'narrow', 'A function decides whether the value passes.');
}
