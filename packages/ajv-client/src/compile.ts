import { type JSONSchema, omit, upgrade } from '@samewise/core/internal';
import type { Options, ValidateFunction } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { keywords } from './keywords.js';

/** An Ajv that knows the `x-` keywords, reports every error and never changes a value. */
export function createAjv(options?: Options): Ajv2020 {
  const ajv = new Ajv2020({
    strict: false,
    strictNumbers: true,
    logger: false,
    allErrors: true,
    ownProperties: true,
    meta: false,
    validateSchema: false,
    ...options,
  });
  addFormats.default(ajv);
  for (const replaced of ['id', 'pattern', 'anyOf', 'oneOf']) ajv.removeKeyword(replaced);
  return ajv.addVocabulary(keywords) as Ajv2020;
}

/** Compiles a `validate` schema of any target to a function of values as they travel. */
export function compileSchema(schema: JSONSchema, ajv: Ajv2020 = createAjv()): ValidateFunction {
  return ajv.compile(toAjvSchema(schema));
}

/** A schema as this Ajv takes it: in draft 2020-12, and with no address to look up or to claim. */
export function toAjvSchema(schema: JSONSchema): JSONSchema {
  return omit(upgrade(schema), ['$schema', '$id']);
}
