import type { JSONSchema } from '@samewise/schema';

/**
 * A description that also tells the rules which a schema cannot hold. The model can still follow
 * them, and the handler checks them.
 */
export function describeRules(words: string | undefined, rules: object): JSONSchema {
  const notes = JSON.stringify(rules);
  const description = [words, notes !== '{}' && `Also: ${notes}`].filter(Boolean).join('\n');
  return description ? { description } : {};
}
