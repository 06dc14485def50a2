import type { Operation } from '@samewise/contract';
import { isJSON, isText } from '@samewise/core/internal';
import { someNode } from '@samewise/schema';
import { resolveRef } from '@samewise/schema/internal';
import { type Fields, unlessEmpty } from './merge.js';
import type { Components } from './schemas.js';

const BINARY = { type: 'string', format: 'binary' } as const;
const MULTIPART = 'multipart/form-data';

export function requestBodyOf({ request }: Operation, components: Components): Fields | undefined {
  const { schemas, mediaTypes = {} } = request.body ?? {};
  if (!schemas) return undefined;
  const schema = components.schemaOf(schemas);
  const hasFile = someNode(
    schema,
    ({ format }) => format === 'binary',
    (ref) => resolveRef({ components }, ref),
  );
  let offered = Object.keys(mediaTypes);
  // Clients take the first type, and only multipart can carry a file.
  if (hasFile && offered.includes(MULTIPART))
    offered = [MULTIPART, ...offered.filter((type) => !mediaTypes[type]?.encodings)];

  const content = offered.map((type) => {
    const encodings = mediaTypes[type]?.encodings;
    if (encodings) return [type, { schema, encoding: unlessEmpty(encodings) }];
    const isRead = isJSON(type) || (isText(type) && !type.endsWith('*'));
    return [type, { schema: isRead ? schema : BINARY }];
  });
  return { required: !schemas.isOptional, content: Object.fromEntries(content) };
}
