import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { JSONSchema } from '../model/json-schema.js';
import { probe } from './probe.js';

/** What Zod's converter gives its `override` for each schema. */
export interface Converted {
  zodSchema: StandardSchemaV1 & { _zod: { def: { in?: { _zod: { def: { type: string } } } } } };
  jsonSchema: JSONSchema;
}

/**
 * Zod's own converter describes a `preprocess` by its result. A function such as `x === 'true'`
 * would then get a boolean, and make every value false. This leaves its input open, so it gets text.
 */
export function openPreprocess({ zodSchema, jsonSchema }: Converted): void {
  if (zodSchema._zod.def.in?._zod.def.type !== 'transform') return;
  const options = (jsonSchema.anyOf ?? [jsonSchema]) as JSONSchema[];
  if (!options.some(({ type }) => [type].flat().includes('boolean'))) return;
  if (keeps(zodSchema, true) && keeps(zodSchema, false)) return;
  delete jsonSchema.type;
  delete jsonSchema.anyOf;
}

function keeps(schema: StandardSchemaV1, value: boolean): boolean {
  const result = probe(schema, value);
  return result !== undefined && !result.issues && result.value === value;
}
