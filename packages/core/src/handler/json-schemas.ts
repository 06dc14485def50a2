import type { Loss, Mode } from '@samewise/schema';
import { reportLosses, resolveMode } from '@samewise/schema/internal';
import { isForm, isJSON } from '../codec/media-type.js';
import { type HandlerSpec, SLOTS } from './spec.js';
import type { AnyHandler, JSONSchemas } from './types.js';

/** Makes a handler's `jsonSchemas`. The same options give the same objects, which caches rely on. */
export function createJSONSchemas(spec: HandlerSpec): AnyHandler['jsonSchemas'] {
  const cache = new Map<string, ReturnType<typeof convert>>();
  return (options = {}) => {
    const mode = resolveMode(options);
    const key = mode.purpose + mode.target;
    const converted = cache.get(key) ?? convert(spec, mode);
    cache.set(key, converted);
    reportLosses(converted.losses, options.errorMode);
    return converted.schemas;
  };
}

function convert(
  { schemas: bound, accepted }: HandlerSpec,
  mode: Mode,
): { schemas: JSONSchemas; losses: Loss[] } {
  const schemas: JSONSchemas = {};
  const losses: Loss[] = [];
  for (const slot of SLOTS) {
    const source = bound[slot];
    // A client must not refuse what the server does not check.
    if (!source || (mode.purpose === 'validate' && !source.isChecked)) continue;
    const typeMode = slot === 'output' || slot === 'iteration' ? 'output' : 'input';
    const explanation = source.explain({ ...mode, typeMode });
    schemas[slot] = explanation.schema;
    losses.push(...explanation.losses.map((loss) => ({ ...loss, path: [slot, ...loss.path] })));
  }
  const isOnlyForm = accepted.some(isForm) && !accepted.some(isJSON);
  if (schemas.body && mode.purpose === 'validate' && isOnlyForm) schemas.body['x-form'] = true;
  return { schemas, losses };
}
