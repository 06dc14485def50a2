import type { Operation } from './model.js';
import type { Schemas } from './model-parts.js';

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
