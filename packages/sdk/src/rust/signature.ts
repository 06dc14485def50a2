import type { Input, Method } from '../model/model.js';
import type { Type } from '../model/types.js';

/** What a method gives, by the name of the runtime's method that reads it. */
export type Outcome =
  | { kind: 'json' | 'optional_json' | 'stream'; type: Type }
  | { kind: 'empty' | 'download' | 'reply' };

export function outcomeOf({ result }: Method): Outcome {
  if (!result) return { kind: 'reply' };
  const { json, item, isDownload, mayBeEmpty } = result;
  if ([json, item, isDownload].filter(Boolean).length > 1) return { kind: 'reply' };
  if (json) return { kind: mayBeEmpty ? 'optional_json' : 'json', type: json };
  if (item) return { kind: 'stream', type: item };
  return { kind: isDownload ? 'download' : 'empty' };
}

/** Only a body can be left out. A query or headers with no field set are as good as none. */
export function isOptional({ part, isRequired }: Input): boolean {
  return part === 'body' && !isRequired;
}
