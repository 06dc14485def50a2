import { type Alternative, constrain, type JSONSchema, type Kind } from '@samewise/core/internal';

const FORMATS = 'date-time time date duration email hostname ipv4 ipv6 uuid'.split(' ');
/** Lookarounds, backreferences and Unicode properties are more than a grammar can follow. */
const IRREGULAR = /\(\?<?[=!]|\\[1-9kpP]/;

/** The rules of each kind of value that strict mode takes, and those that it lacks. */
const RULES: Partial<Record<Kind, { takes: string[]; lacks: string[] }>> = {
  string: { takes: ['pattern', 'format'], lacks: ['minLength', 'maxLength', 'contentEncoding'] },
  number: {
    takes: ['multipleOf', 'minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'],
    lacks: [],
  },
  array: { takes: ['minItems', 'maxItems'], lacks: ['uniqueItems', 'contains'] },
  object: { takes: [], lacks: ['minProperties', 'maxProperties', 'dependentRequired'] },
};

/**
 * The rules and the description that some nodes give one kind of value. A rule that strict mode
 * lacks moves into the description: the model can still follow it, and the handler checks it.
 */
export function rulesOf(nodes: Alternative, kind: Kind | undefined): JSONSchema {
  if (kind === 'null') return {};
  const { takes = [], lacks = [] } = (kind && RULES[kind]) ?? {};
  const kept: JSONSchema = {};
  const moved: JSONSchema = {};
  for (const node of nodes) {
    for (const keyword of [...takes, ...lacks, 'not', 'default']) {
      const rule = { [keyword]: node[keyword] };
      constrain(takes.includes(keyword) && isSupported(rule) ? kept : moved, rule);
    }
    if (kind === 'array' && node.items === false)
      constrain(kept, { maxItems: node.prefixItems?.length ?? 0 });
  }
  const { allOf, ...rules } = kept;
  const notes = JSON.stringify(constrain(moved, { allOf }));
  const words = nodes.map(({ title, description }) => description ?? title).find(Boolean);
  const description = [words, notes !== '{}' && `Also: ${notes}`].filter(Boolean).join('\n');
  return description ? { ...rules, description } : rules;
}

function isSupported({ format, pattern }: JSONSchema): boolean {
  return (format === undefined || FORMATS.includes(format)) && !IRREGULAR.test(pattern ?? '');
}
