import type { JSONSchema } from '@samewise/schema';
import { someNode } from '@samewise/schema';
import { resolveRef } from '@samewise/schema/internal';
import type { Operation, Schemas } from './model.js';

/** A schema of a contract, with those of its purpose's definitions that it reaches as `$defs`. */
export function withDefinitions(schema: JSONSchema, $defs: Record<string, JSONSchema>): JSONSchema {
  const reached = new Set<unknown>();
  someNode(
    schema,
    () => false,
    (ref) => {
      const target = resolveRef({ $defs }, ref);
      reached.add(target);
      return target;
    },
  );
  const entries = Object.entries($defs).filter(([, definition]) => reached.has(definition));
  return entries.length > 0 ? { ...schema, $defs: Object.fromEntries(entries) } : schema;
}

/** Every value that an operation describes, with its place, such as `body` or `responses.200`. */
export function schemasOf({
  request,
  responses,
}: Operation): { place: string; schemas: Schemas }[] {
  const all = Object.entries(request).map(([place, { schemas }]) => ({ place, schemas }));
  for (const [status, { content, headers }] of Object.entries(responses)) {
    all.push(...content.map(({ schemas }) => ({ place: `responses.${status}`, schemas })));
    all.push({ place: `responses.${status}.headers`, schemas: headers });
  }
  return all.flatMap(({ place, schemas }) => (schemas ? { place, schemas } : []));
}
