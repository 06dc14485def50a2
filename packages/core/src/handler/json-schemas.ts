import type { Explanation, Mode } from '@samewise/schema';
import { publish, reportLosses, resolveMode } from '@samewise/schema/internal';
import { isForm, isJSON } from '../codec/media-type.js';
import type { Slot } from './options.js';
import { type BoundSchema, type HandlerSpec, SLOTS } from './spec.js';
import type { AnyHandler, JSONSchemas } from './types.js';

/** The conversion that says how a request is read. */
export const READING: Mode = { typeMode: 'input', purpose: 'validate', target: 'draft-2020-12' };

/** Converts one of a handler's schemas. */
export function explain({ draft }: BoundSchema, mode: Mode): Explanation {
  return publish(draft(mode), mode);
}

/** Whether a slot describes what is sent to the handler, or what comes back. */
export function typeModeOf(slot: Slot): Mode['typeMode'] {
  return slot === 'output' || slot === 'iteration' ? 'output' : 'input';
}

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
): { schemas: JSONSchemas; losses: Explanation['losses'] } {
  const schemas: JSONSchemas = {};
  const losses: Explanation['losses'] = [];
  for (const slot of SLOTS) {
    const source = bound[slot];
    // A client must not refuse what the server does not check.
    if (!source || (mode.purpose === 'validate' && !source.isChecked)) continue;
    const explanation = explain(source, { ...mode, typeMode: typeModeOf(slot) });
    schemas[slot] = explanation.schema;
    losses.push(...explanation.losses.map((loss) => ({ ...loss, path: [slot, ...loss.path] })));
  }
  if (
    schemas.body &&
    mode.purpose === 'validate' &&
    accepted.some(isForm) &&
    !accepted.some(isJSON)
  ) {
    schemas.body['x-form'] = true;
  }
  return { schemas, losses };
}
