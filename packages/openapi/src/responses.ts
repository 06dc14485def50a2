import type { Operation } from '@samewise/contract';
import { statusTitle } from '@samewise/core/internal';
import type { JSONSchema } from '@samewise/schema';
import { type Fields, unlessEmpty } from './merge.js';
import { describe } from './parameters.js';
import type { Components } from './schemas.js';

type Response = Operation['responses'][string];

/** An operation's responses. Only since 3.2 does OpenAPI have `itemSchema`, for a stream's items. */
export function responsesOf(
  { responses }: Operation,
  components: Components,
  hasItemSchema: boolean,
): Fields {
  function contentOf({ content }: Response): Fields {
    const byType = new Map<string, Fields>();
    for (const { mediaTypes, isStream, schemas } of content) {
      const schema = schemas ? components.schemaOf(schemas) : {};
      for (const type of mediaTypes) {
        // A declared body may have the media type of the problem that shares its status.
        const rival = byType.get(type)?.schema;
        if (isStream) byType.set(type, streamOf(type, schema, hasItemSchema));
        else byType.set(type, { schema: rival ? { anyOf: [rival, schema] } : schema });
      }
    }
    return Object.fromEntries(byType);
  }

  function headersOf({ headers: schemas }: Response): Fields {
    const headers = describe(schemas && { schemas }, 'header', components);
    return Object.fromEntries(headers.map(({ name, in: _, ...header }) => [name, header]));
  }

  const described = Object.entries(responses).map(([status, response]) => {
    const title = status === 'default' ? 'Any other failure' : statusTitle(Number(status));
    const fields = {
      description: response.description ?? title,
      headers: unlessEmpty(headersOf(response)),
      content: unlessEmpty(contentOf(response)),
    };
    return [status, fields];
  });
  return Object.fromEntries(described);
}

function streamOf(type: string, item: JSONSchema, hasItemSchema: boolean): Fields {
  if (type !== 'text/event-stream') return hasItemSchema ? { itemSchema: item } : { schema: item };
  if (!hasItemSchema) return { schema: { type: 'string' } };
  const data = { type: 'string', contentMediaType: 'application/json', contentSchema: item };
  const properties = { data, event: { type: 'string' }, id: { type: 'string' } };
  return { itemSchema: { type: 'object', properties, required: ['data'] } };
}
