import { constrain, type JSONSchema } from '@samewise/schema';
import type { Form } from '@samewise/schema/internal';
import { describeRules } from './notes.js';
import { usesAny } from './patterns.js';
import type { Provider } from './providers.js';

/** The keywords that hold rules for each kind of value. */
const KEYWORDS: Record<string, string[]> = {
  string: ['pattern', 'format', 'minLength', 'maxLength', 'contentEncoding'],
  number: ['multipleOf', 'minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'],
  array: ['minItems', 'maxItems', 'uniqueItems', 'contains'],
  object: ['minProperties', 'maxProperties', 'dependentRequired', 'propertyNames'],
};

/**
 * The rules and the description of a form itself. A rule that the provider
 * lacks moves into the description.
 */
export function rulesOf({ nodes, kind, values }: Form, provider: Provider): JSONSchema {
  if (kind === 'null') return {};
  const keywords = [...((kind && KEYWORDS[kind]) ?? []), 'not', 'default'];
  const kept: JSONSchema = {};
  const moved: JSONSchema = {};
  function add(keyword: string, value: unknown): void {
    if (value === undefined) return;
    constrain(takesRule(provider, keyword, value) ? kept : moved, { [keyword]: value });
  }

  for (const node of nodes) {
    for (const keyword of keywords) add(keyword, node[keyword]);
    if (kind === 'array' && node.items === false) add('maxItems', node.prefixItems?.length ?? 0);
  }
  const literals = kind === 'array' ? [] : (values ?? []);
  if (literals.length > 0) {
    const isTaken = kind !== 'object' && literals.every(provider.takesInEnum);
    (isTaken ? kept : moved).enum = literals;
  }
  const { allOf, ...rules } = kept;
  const words = nodes.map(({ title, description }) => description ?? title).find(Boolean);
  return { ...rules, ...describeRules(words, constrain(moved, { allOf })) };
}

function takesRule(
  { rules, refusedInPatterns }: Provider,
  keyword: string,
  value: unknown,
): boolean {
  if (keyword === 'pattern' && usesAny(String(value), refusedInPatterns)) return false;
  const rule = rules[keyword];
  return typeof rule === 'function' ? rule(value as never) : rule === true;
}
