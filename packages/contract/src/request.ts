import { encodingsOf, type HandlerSpec } from '@samewise/core/internal';
import type { Operation } from './model.js';
import type { Body, Parameters } from './model-parts.js';
import type { BoundSchema, SchemaSet } from './schemas.js';

const FORMS = new Map<string, 'multipart' | 'urlencoded'>([
  ['multipart/form-data', 'multipart'],
  ['application/x-www-form-urlencoded', 'urlencoded'],
]);

/** The parts of a handler's request, and how each is written. */
export function requestOf(spec: HandlerSpec, set: SchemaSet): Operation['request'] {
  function parametersOf(part: 'params' | 'query' | 'headers' | 'cookies'): Parameters | undefined {
    const source = spec.schemas[part];
    if (!source) return undefined;
    const encodings = encodingsOf(set.alone(source), part);
    const isStated = Object.keys(encodings).length > 0;
    return { schemas: set.of(source), encodings: isStated ? encodings : undefined };
  }
  return {
    params: parametersOf('params'),
    query: parametersOf('query'),
    headers: parametersOf('headers'),
    cookies: parametersOf('cookies'),
    body: bodyOf(spec.schemas.body, spec.accepted, set),
  };
}

function bodyOf(
  source: BoundSchema | undefined,
  accepted: string[],
  set: SchemaSet,
): Body | undefined {
  if (!source && accepted.join() === 'application/json') return undefined;
  const mediaTypes = accepted.map((type) => {
    const form = FORMS.get(type);
    return [type, { encodings: source && form && encodingsOf(set.alone(source), form) }];
  });
  return { schemas: source && set.of(source), mediaTypes: Object.fromEntries(mediaTypes) };
}
