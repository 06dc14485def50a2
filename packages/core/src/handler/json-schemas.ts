import { createExplainer } from '@samewise/schema/internal';
import { isForm, isJSON } from '../codec/media-type.js';
import { type HandlerSpec, SLOTS } from './spec.js';
import type { AnyHandler } from './types.js';

/** Makes a handler's `jsonSchemas`. The same options give the same objects, which caches rely on. */
export function createJSONSchemas({ schemas, accepted }: HandlerSpec): AnyHandler['jsonSchemas'] {
  const explain = createExplainer(({ purpose }) =>
    SLOTS.flatMap((slot) => {
      const source = schemas[slot];
      // A client must not refuse what the server does not check.
      if (!source || (purpose === 'validate' && !source.isChecked)) return [];
      return [[slot, source, slot === 'output' || slot === 'iteration' ? 'output' : 'input']];
    }),
  );
  return (options) => {
    const converted = explain(options);
    const isOnlyForm = accepted.some(isForm) && !accepted.some(isJSON);
    if (converted.body && options?.purpose === 'validate' && isOnlyForm)
      converted.body['x-form'] = true;
    return converted;
  };
}
