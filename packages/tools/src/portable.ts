import {
  constrain,
  type JSONSchema,
  omit,
  type Subschema,
  someNode,
  transform,
} from '@samewise/schema';
import { isPlainObject, resolveRef } from '@samewise/schema/internal';
import { describeRules } from './notes.js';
import { IRREGULAR, usesAny } from './patterns.js';
import { hasLineBreak } from './providers.js';

/** Keywords under which a looser schema would refuse more, with those that depend on each. */
const INVERTING = {
  not: [],
  if: ['then', 'else'],
  contains: ['minContains', 'maxContains'],
};

/** Rewrites parameters, without strict mode, so that they hold nothing that fails a request. */
export function toPortable(document: JSONSchema): JSONSchema {
  const isLoosened = (schema: unknown): boolean =>
    isPlainObject(schema) &&
    someNode(
      schema,
      (node) => refusedKeywords(node).length > 0,
      (ref) => resolveRef(document, ref),
    );

  function loosenInversions(node: JSONSchema): JSONSchema {
    const keywords = Object.entries(INVERTING).flatMap(([keyword, dependents]) =>
      isLoosened(node[keyword]) ? [keyword, ...dependents] : [],
    );
    const rest = moveToDescription(node, keywords);
    if (!node.oneOf?.some(isLoosened)) return rest;
    return constrain(omit(rest, ['oneOf']), { anyOf: node.oneOf });
  }

  return transform(transform(document, loosenInversions), (node) =>
    withItems(withoutRefused(node)),
  );
}

/** A node's own keywords that a provider refuses. */
function refusedKeywords(node: JSONSchema): string[] {
  const isIrregular = (pattern: string): boolean => usesAny(pattern, IRREGULAR);
  const keywords: string[] = [];
  if (isIrregular(node.pattern ?? '')) keywords.push('pattern');
  if (Object.keys(node.patternProperties ?? {}).some(isIrregular))
    keywords.push('patternProperties', 'additionalProperties');
  if (node.enum?.some(hasLineBreak)) keywords.push('enum');
  if (hasLineBreak(node.const)) keywords.push('const');
  return keywords;
}

function withoutRefused(node: JSONSchema): JSONSchema {
  const keywords = refusedKeywords(node);
  const rest = moveToDescription(node, keywords);
  // The values may have been all that told the type.
  const values = keywords.includes('const') ? [node.const] : node.enum;
  if (keywords.length > 0 && values?.every((value) => typeof value === 'string'))
    rest.type ??= 'string';
  return rest;
}

function moveToDescription(node: JSONSchema, keywords: string[]): JSONSchema {
  if (keywords.length === 0) return node;
  const moved = Object.fromEntries(keywords.map((keyword) => [keyword, node[keyword]]));
  return { ...omit(node, keywords), ...describeRules(node.description, moved) };
}

/** Providers want a schema object as the `items` of every list, of a tuple too. */
function withItems(node: JSONSchema): JSONSchema {
  const { type, items, prefixItems = [] } = node;
  const isList = [type].flat().includes('array') || prefixItems.length > 0;
  if (!isList || isPlainObject(items)) return node;
  const isClosed = items === false || (node.maxItems ?? Infinity) <= prefixItems.length;
  if (!isClosed) return { ...node, items: {} };
  return constrain({ ...node, items: anyPosition(prefixItems) }, { maxItems: prefixItems.length });
}

/** What any position of a tuple may hold, for a reader that knows no `prefixItems`. */
function anyPosition(positions: Subschema[]): JSONSchema {
  // Tuples within tuples would double at each level.
  const isFlat = (position: Subschema): position is JSONSchema =>
    isPlainObject(position) && !someNode(position, ({ prefixItems }) => prefixItems !== undefined);
  if (!positions.every(isFlat)) return {};
  const distinct = [...new Set(positions.map((position) => JSON.stringify(position)))];
  const anyOf = distinct.map((text): JSONSchema => JSON.parse(text));
  return anyOf.length > 1 ? { anyOf } : (anyOf[0] ?? {});
}
