import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { JSONSchema } from '../model/json-schema.js';
import type { Mode } from '../model/options.js';
import { undescribed } from '../model/tags.js';
import { asNode, isNode } from '../model/walk.js';
import type { Adapter } from '../validation/adapter.js';
import { fromStandardJSONSchema } from './json-schema.js';
import { probe } from './probe.js';
import { standardValidator } from './validator.js';

/** Converts a schema. It may ignore its options, and may return draft-07. */
export type ToJSONSchema<Schema> = (schema: Schema, options: Mode) => object | boolean;

function isStandardSchema(value: unknown): value is StandardSchemaV1 {
  return (
    typeof (value as Partial<StandardSchemaV1> | null | undefined)?.['~standard']?.validate ===
    'function'
  );
}

/** The adapter of any Standard Schema. What its converter cannot convert is one loss. */
export function standardAdapter<Schema extends StandardSchemaV1>(
  toJSONSchema: ToJSONSchema<Schema> = fromStandardJSONSchema,
): Omit<Required<Adapter<Schema>>, 'verify'> {
  return {
    owns: isStandardSchema as Adapter<Schema>['owns'],
    compile: (schema, _, issueLimit) => standardValidator(schema, issueLimit),
    draft(schema, mode) {
      let draft: JSONSchema;
      try {
        const result = toJSONSchema(schema, { ...mode, target: 'draft-2020-12' });
        if (!isNode(result) && typeof result !== 'boolean') throw new Error('It gave no schema.');
        // Its own address would make `#` mean something else inside a larger document.
        const { $id: _address, ...node } = asNode(result);
        draft = node;
      } catch (error) {
        const cause = error instanceof Error ? error.message : String(error);
        draft = undescribed(schema['~standard'].vendor, `The schema was not converted. ${cause}`);
      }
      const isAsked = mode.typeMode === 'input';
      return isAsked && mayAcceptNothing(schema) ? { ...draft, 'x-optional': true } : draft;
    },
  };
}

/** JSON Schema cannot say whether `undefined` passes, so the schema is asked. */
function mayAcceptNothing(schema: StandardSchemaV1): boolean {
  try {
    return !probe(schema, undefined)?.issues;
  } catch {
    return false;
  }
}
