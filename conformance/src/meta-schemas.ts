import openapi from '@apidevtools/openapi-schemas';
import type { JSONSchema, Target } from '@samewise/schema';
import type { ValidateFunction } from 'ajv';
import { STOCK } from './readers.js';

const ADDRESSES: Record<Target, string> = {
  'draft-2020-12': 'https://json-schema.org/draft/2020-12/schema',
  'draft-07': 'http://json-schema.org/draft-07/schema',
  'openapi-3.0': 'openapi#/definitions/Components',
};

const validators: Partial<Record<Target, ValidateFunction>> = {};

/** Says why a schema is not valid under its target's meta-schema, if it is not. */
export function findMetaError(schema: JSONSchema, target: Target): string | undefined {
  validators[target] ??= compileMeta(target);
  const validate = validators[target];
  // OpenAPI does not look inside an `x-` key, so definitions are judged as components.
  const definitions = Object.values(schema['x-definitions'] ?? {});
  const schemas = { ...[schema, ...definitions] };
  if (validate(target === 'openapi-3.0' ? { schemas } : schema)) return undefined;
  const [error] = validate.errors ?? [];
  return `${error?.instancePath} ${error?.message} ${JSON.stringify(error?.params)}`;
}

function compileMeta(target: Target): ValidateFunction {
  const ajv = new STOCK[target]({ strict: false, validateFormats: false });
  if (target === 'openapi-3.0') ajv.addSchema(openapi.openapiV3, 'openapi');
  return ajv.getSchema(ADDRESSES[target]) as ValidateFunction;
}
