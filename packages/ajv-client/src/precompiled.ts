// What generated validators import. Nothing here reaches Ajv's compiler, so a bundle stays small.
import type { JSONSchema } from '@samewise/schema';
import equal from 'ajv/dist/runtime/equal.js';
import ucs2length from 'ajv/dist/runtime/ucs2length.js';
import { fullFormats } from 'ajv-formats/dist/formats.js';
import { callees } from './callees.js';
import { defaultOf } from './commonjs.js';
import {
  createRequestValidator,
  type MessageOptions,
  type ValidateOnClient,
} from './request-validator.js';
import { type Validator, type Validators, validatorKey } from './validators.js';

/** Makes a `validateOnClient` from the validators that `samewise generate` wrote. */
export function createPrecompiledValidator(
  validators: Validators,
  options: MessageOptions = {},
): ValidateOnClient {
  function find(schema: JSONSchema): Validator {
    const validator = validators[validatorKey(schema)];
    if (validator) return validator;
    throw new Error('A schema has no precompiled validator. Run samewise generate again');
  }
  return createRequestValidator(find, options);
}

/** All that generated validators call. It is for them alone, and only ever grows. */
export const runtime: Record<string, unknown> = {
  operations: callees,
  formats: fullFormats,
  equal: defaultOf(equal),
  ucs2length: defaultOf(ucs2length),
};
