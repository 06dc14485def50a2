import type { JSONSchema } from '@samewise/schema';
import { isPlainObject, normalize, publishAll, resolveRef } from '@samewise/schema/internal';
import { inlineDefinitions, replaceRef } from './definitions.js';
import type { Source } from './source.js';

/** The JSON Schema of a handler's successes, where each of them is a checked object. */
export function outputSchemaOf({ operation, $defs }: Source): JSONSchema | undefined {
  const { responses, status } = operation;
  const others = Object.keys(responses).filter((key) => Number(key) < 400);
  const results = new Map<string, { schema: JSONSchema }>();
  for (const key of [status, ...others]) {
    const [content] = responses[key]?.content ?? [];
    // A redirect that is only described has no result.
    if (!content && Number(key) >= 300 && key !== status) continue;
    const { schemas, isStream } = content ?? {};
    if (!schemas || isStream || schemas.isOptional || schemas.isUnchecked) return undefined;
    const { document } = schemas;
    results.set(JSON.stringify(document), { schema: document });
  }
  const { roots, definitions } = publishAll([...results.values()], {
    target: 'draft-2020-12',
    purpose: 'document',
    definitions: $defs,
  });
  const document = { ...(roots.length > 1 ? { anyOf: roots } : roots[0]), $defs: definitions };
  if (normalize(document).alternatives.some(({ kind }) => kind !== 'object')) return undefined;

  const schema = inlineDefinitions(document);
  // The root is written out even where it recurs, since readers look there for its keys.
  const target = schema.$ref === undefined ? undefined : resolveRef(schema, schema.$ref);
  return { ...(isPlainObject(target) ? replaceRef(schema, target) : schema), type: 'object' };
}
