import type { JSONSchema } from '@samewise/schema';
import { addLoss, both } from '@samewise/schema';
import { withDefault } from './annotations.js';
import { basisOf } from './internals.js';
import { keyPattern } from './key-pattern.js';
import { type ArkKit, hasMessages } from './kit.js';
import { messageOf, missingMessageOf, word } from './messages.js';
import type { Node, Property, Structure } from './nodes.js';
import { mayBeUndefined } from './results.js';

type StringProperty = Property & { key: string };

const INHERITED = `^(?:${Object.getOwnPropertyNames(Object.prototype).join('|')})$`;

/** The keywords for the keys of an object. */
export function convertObject(structure: Structure, kit: ArkKit): JSONSchema {
  const { typeMode } = kit;
  const declared = structure.inOrder.filter(
    (property): property is StringProperty => typeof property.key === 'string',
  );
  const needsSymbol = structure.inOrder.some(
    (each) => each.required && typeof each.key !== 'string',
  );
  if (needsSymbol && typeMode === 'input') return { not: {} };

  const schema: JSONSchema = {};
  const required = declared.filter((each) => isRequired(each, kit)).map(({ key }) => key);
  if (declared.length > 0) {
    schema.properties = Object.fromEntries(
      declared.map((each) => [each.key, convertProperty(each, structure, kit)]),
    );
  }
  if (required.length > 0) schema.required = required;
  return wordKeys(addUndeclared(schema, structure, kit), structure, kit);
}

/** Adds the messages for a missing key and for an undeclared one. */
function wordKeys(object: JSONSchema, structure: Structure, kit: ArkKit): JSONSchema {
  let schema = object;
  for (const property of structure.inOrder) {
    const { key, value } = property;
    if (typeof key !== 'string' || !property.required) continue;
    const isInherited = key in Object.prototype;
    const message = isInherited
      ? messageOf(basisOf(value) ?? value, kit)
      : missingMessageOf(property, kit);
    schema = kit.withMessage(schema, message, { keywords: ['required'], key });
  }
  const keywords = [
    schema.additionalProperties === false ? 'additionalProperties' : 'propertyNames',
  ];
  return word(schema, { kind: 'undeclared', meta: structure.meta }, kit, { keywords });
}

function isRequired(property: StringProperty, { typeMode }: ArkKit): boolean {
  const { key, value, required } = property;
  // ArkType sees what every object inherits, such as `constructor`, and judges that in its place.
  if (key in Object.prototype) {
    return !value.userCode && !value.in.allows(({} as Record<string, unknown>)[key]);
  }
  if (typeMode === 'input') return required;
  const isSet = required || property.hasDef();
  return isSet && !mayBeUndefined(property.requiredValue ?? value, 'output');
}

function convertProperty(property: Property, structure: Structure, kit: ArkKit): JSONSchema {
  const schema = withinCatchAll(property.value, structure, kit);
  return withDefault(schema, property.default, kit);
}

/** A `[string]` signature holds for every key, where `additionalProperties` takes only the rest. */
function withinCatchAll(value: Node, structure: Structure, kit: ArkKit): JSONSchema {
  const schema = kit.convert(value).schema;
  const signatures = signaturesOf(structure);
  const all = signatures.find(isCatchAll)?.value;
  if (!all || all.id === value.id) return schema;
  const ofAll = kit.convert(all).schema;
  if (kit.typeMode === 'output') {
    // Of two morphs, either may be the one whose result is kept.
    if (all.tfs && value.tfs) return { anyOf: [schema, ofAll] };
    return all.tfs ? ofAll : schema;
  }
  const addsNothing = !all.tfs && !hasMessages(ofAll) && value.in.extends(all);
  if (addsNothing) return schema;
  const checkedFirst = [...structure.inOrder, ...signatures]
    .map((each) => each.value)
    .find((each) => each === value || each === all);
  const inTurn = checkedFirst === value ? [schema, ofAll] : [ofAll, schema];
  // Side by side, their messages keep their order.
  const joined = inTurn.every(hasMessages) ? { allOf: inTurn } : both(schema, ofAll);
  if (!all.tfs || !value.tfs) return joined;
  const inputs = both(kit.convert(value.in).schema, kit.convert(all.in).schema);
  return both(inputs, addLoss({}, 'index', 'Two morphs change this value, one after the other.'));
}

function addUndeclared(schema: JSONSchema, structure: Structure, kit: ArkKit): JSONSchema {
  const { undeclared } = structure;
  const isClosed =
    undeclared === 'reject' || (undeclared === 'delete' && kit.typeMode === 'output');
  const signatures = signaturesOf(structure);
  const all = signatures.find(isCatchAll);
  const some = signatures.filter((signature) => !isCatchAll(signature));
  const patterned = new Map<string, JSONSchema>();
  let isExact = true;
  for (const { key, value } of some) {
    const translation = keyPattern(key);
    isExact &&= translation?.isExact ?? false;
    if (!translation) continue;
    const rules = withinCatchAll(value, structure, kit);
    patterned.set(translation.pattern, both(patterned.get(translation.pattern) ?? {}, rules));
  }
  const takesInherited = isClosed && structure.declaresInherited && kit.purpose === 'validate';
  if (takesInherited) patterned.set(INHERITED, {});
  if (patterned.size > 0) schema.patternProperties = Object.fromEntries(patterned);

  if (all) schema.additionalProperties = kit.convert(all.value).schema;
  else if (isClosed && isExact) schema.additionalProperties = false;
  else if (isClosed) {
    const names = Object.keys(schema.properties ?? {});
    const keys = some.map(({ key }) => kit.convert(key).schema);
    if (takesInherited) keys.push({ pattern: INHERITED });
    schema.propertyNames = { anyOf: names.length > 0 ? [{ enum: names }, ...keys] : keys };
    // Where only one kind of key is allowed, each key is of that kind.
    if (some[0] && some.length === 1 && names.length === 0) {
      return { ...schema, additionalProperties: kit.convert(some[0].value).schema };
    }
  }
  if (isExact) return schema;
  const rest = (schema.additionalProperties as JSONSchema | undefined) ?? {};
  const lost = addLoss({}, 'index', 'No pattern selects exactly the keys of an index signature.');
  return { ...schema, additionalProperties: both(rest, lost) };
}

interface Signature {
  key: Node;
  value: Node;
}

/** One for each branch of each index signature that takes strings. */
function signaturesOf({ index = [] }: Structure): Signature[] {
  const isSymbol = (key: Node): boolean => {
    const basis = key.kind === 'intersection' ? key.basis : key;
    return basis?.kind === 'domain' && basis.domain === 'symbol';
  };
  return index.flatMap(({ signature, value }) =>
    signature.branches.filter((key) => !isSymbol(key)).map((key) => ({ key, value })),
  );
}

function isCatchAll({ key }: Signature): boolean {
  return key.kind === 'domain';
}
