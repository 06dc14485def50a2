import type { Step } from '@samewise/schema';
import { addLoss, both, constrain, type JSONSchema } from '@samewise/schema';
import { convertBasis, isFile } from './basis.js';
import { type Intersection, keysRequiredBy, type Predicate, type Structure } from './internals.js';
import { addTest, isAnyJSONObject, predicateRule } from './keywords.js';
import type { ArkKit } from './kit.js';
import { convertList } from './list.js';
import { convertObject } from './object.js';
import { addRefinement } from './refinements.js';

/** What a file still has when it arrives. */
const FILE_KEYS: PropertyKey[] = ['name', 'size', 'type'];

/** Converts a domain or a class with its rules. */
export function convertIntersection(node: Intersection, kit: ArkKit): JSONSchema {
  let schema = node.basis ? convertBasis(node.basis, kit) : {};
  const isList = schema.type === 'array';
  for (const rule of node.refinements) {
    if (rule.kind === 'predicate') addPredicate(schema, rule, kit);
    else if (rule.kind === 'structure') schema = addStructure(schema, node, rule, kit);
    else addRefinement(schema, rule, { kit, isList });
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
  if (isAnyJSONObject(node)) return schema;
  if (basis?.kind !== 'proto') return { type: 'object', ...convertObject(structure, kit) };
  const list = sequence ? both(schema, convertList(sequence, kit)) : schema;
  if (schema.not || (inOrder.length === 0 && !index)) return list;
  const isCarried = isFile(basis) && !index && inOrder.every(({ key }) => FILE_KEYS.includes(key));
  if (!isCarried || kit.purpose === 'document') {
    return addLoss(list, 'structure', 'The properties of an instance are not checked.');
  }
  const facts = convertObject({ kind: 'structure', meta: {}, inOrder }, kit);
  return constrain(schema, {
    'x-after': { steps: [{ name: 'fileFacts' } satisfies Step], schema: facts },
  });
}

function addPredicate(schema: JSONSchema, rule: Predicate, kit: ArkKit): void {
  const builtIn = predicateRule(rule.predicate);
  if (builtIn) {
    addTest(schema, builtIn, kit);
    return;
  }
  const keys = [schema.type].flat().includes('object') ? keysRequiredBy(rule) : undefined;
  if (keys) {
    const required = new Set([...(schema.required ?? []), ...keys]);
    Object.assign(schema, { type: 'object' }, required.size > 0 && { required: [...required] });
    return;
  }
  if (kit.purpose === 'document') Object.assign(schema, rule.meta.jsonSchema);
  addLoss(schema, 'narrow', 'A function decides whether the value passes.');
}
