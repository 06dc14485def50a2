import {
  type BoundSchema,
  explain,
  type ManifestRoute,
  READING,
  type Route,
} from '@samewise/core/internal';
import { alternativesOf, kindsOf } from '@samewise/schema/internal';

type Results = NonNullable<ManifestRoute['results']>;

/** The forms that a route's successes can have, if schemas describe them all. */
export function resultsOf({ method, spec }: Route): Results | undefined {
  const { options, schemas, responses } = spec;
  const status = options.status ?? 200;
  // A client follows a redirect, to whatever is there.
  if (method === 'HEAD' || status >= 300) return undefined;

  const results: Results = [];
  const value = responses?.get(status) ?? schemas.output;
  if (schemas.iteration) results.push('stream');
  if (value) results.push(...formsOf(value));
  if (results.length === 0) return undefined;
  for (const [other, schema] of responses ?? []) {
    if (other < 300 && other !== status) results.push(...formsOf(schema));
  }
  return [...new Set(results)];
}

function formsOf(source: BoundSchema): Results {
  const { schema } = explain(source, { ...READING, typeMode: 'output' });
  const kinds = alternativesOf([schema], schema).map(kindsOf);
  const results: Results = ['json'];
  // A reply can send a string under a type of its own, and a file has one.
  if (kinds.some((list) => !list || list.includes('string') || list.includes('file')))
    results.push('text');
  // Where the schema does not say, the handler may return a stream.
  if (kinds.includes(undefined)) results.push('stream');
  // Not every library can tell this of its output.
  if (schema['x-optional'] || source.draft(READING)['x-optional']) results.push('empty');
  return results;
}
