import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { JSONSchema } from '../model/json-schema.js';
import type { Mode } from '../model/options.js';
import { undescribed } from '../model/tags.js';
import { asNode, isNode } from '../model/walk.js';
import type { Adapter } from '../validation/adapter.js';
import { probe } from './probe.js';
import { standardValidator } from './validator.js';
import { openPreprocess } from './zod-preprocess.js';

/** Converts a schema. It may ignore its options, and may return draft-07. */
export type ToJSONSchema<Schema> = (schema: Schema, options: Mode) => object | boolean;

/** The options by which converters are told to skip what they cannot convert. Each ignores the rest. */
const LENIENT = { unrepresentable: 'any', errorMode: 'ignore' };

/** A converter throws at a target that it lacks. `publish` upgrades the older ones. */
const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.0'];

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
      const isAsked = mode.purpose === 'validate' && mode.typeMode === 'input';
      return isAsked && mayAcceptNothing(schema) ? { ...draft, 'x-optional': true } : draft;
    },
  };
}

function fromStandardJSONSchema(schema: StandardSchemaV1, mode: Mode): object {
  const { typeMode, purpose } = mode;
  const { vendor } = schema['~standard'];
  const { jsonSchema } = schema['~standard'] as Partial<StandardJSONSchemaV1.Props>;
  if (!jsonSchema)
    throw new Error(
      'It has no Standard JSON Schema: give createStandardValidation a toJSONSchema.',
    );
  const isZodInput = vendor === 'zod' && typeMode === 'input' && purpose === 'validate';
  const own = isZodInput ? { libraryOptions: { override: openPreprocess } } : {};
  const errors: Error[] = [];
  function attempt(options: object): object | undefined {
    for (const target of TARGETS) {
      try {
        return jsonSchema?.[typeMode]({ target, ...options });
      } catch (error) {
        errors.push(error as Error);
      }
    }
    return undefined;
  }

  const whole = attempt(own);
  if (whole !== undefined) return whole;
  // One node, such as a date, must not cost all the others their types.
  const lenient = attempt({ libraryOptions: { ...LENIENT, ...own.libraryOptions } });
  if (lenient === undefined) throw errors[0];
  // Each failure of the lenient attempt was a target that the converter lacks.
  const cause = errors[errors.length - TARGETS.length]?.message;
  return { ...lenient, ...undescribed(vendor, `A part was not converted. ${cause}`) };
}

/** JSON Schema cannot say whether `undefined` passes, so the schema is asked. */
function mayAcceptNothing(schema: StandardSchemaV1): boolean {
  try {
    return !probe(schema, undefined)?.issues;
  } catch {
    return false;
  }
}
