import type { JSONSchema } from '@samewise/schema';
import { alternativesOf, asNode, kindsOf, publishAll, resolveRef } from '@samewise/schema/internal';
import { inlineDefinitions, replaceRef } from './definitions.js';
import type { Source } from './source.js';

/** The JSON Schema of a handler's successes, where each of them is an object. */
export function outputSchemaOf(source: Source): JSONSchema | undefined {
  const results = source.describeResults();
  if (results.length === 0 || results.some((schema) => schema['x-optional'])) return undefined;
  const { roots, definitions: $defs } = publishAll(
    results.map((schema) => ({ schema })),
    { target: 'draft-2020-12', purpose: 'document' },
  );
  const document = { ...(roots.length > 1 ? { anyOf: roots } : roots[0]), $defs };
  const alternatives = alternativesOf([document], document);
  const isObject = alternatives.every((nodes) => kindsOf(nodes)?.join() === 'object');
  if (alternatives.length === 0 || !isObject) return undefined;

  const schema = inlineDefinitions(document);
  // The root is written out even where it recurs, since readers look there for its keys.
  const target = schema.$ref === undefined ? undefined : resolveRef(schema, schema.$ref);
  return { ...(target ? replaceRef(schema, asNode(target)) : schema), type: 'object' };
}
