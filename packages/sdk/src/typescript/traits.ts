import type { Traits } from '../model/types.js';

/** The types that each entry exports of the runtime, beside `HttpException`. */
export const RUNTIME_TYPES = ['CallOptions', 'ClientMethod', 'ClientOptions', 'Stream'];

export const TRAITS: Traits = {
  hasDates: true,
  hasBigInts: true,
  hasSizedIntegers: false,
  // Other files reach the types through a namespace, so only these two globals can be hidden.
  reservedTypes: ['Blob', 'Date', 'Client', 'HttpException', ...RUNTIME_TYPES],
};
