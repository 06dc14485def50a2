import type { JSONSchema } from '@samewise/schema';
import type { Options } from 'ajv';
import { compileSchema, createAjv } from './compile.js';
import {
  createRequestValidator,
  type MessageOptions,
  type ValidateOnClient,
} from './request-validator.js';
import { type Validator, type Validators, validatorKey } from './validators.js';

export interface AjvValidatorOptions extends MessageOptions {
  /** Validators that `samewise generate` wrote. They are used first, and need no `eval`. */
  precompiled?: Validators;
  /** Further formats and keywords for Ajv, for those that `overrideSchema` adds. */
  formats?: Options['formats'];
  keywords?: Options['keywords'];
}

/** Makes a `validateOnClient`: it checks a request against `validate` schemas before it is sent. */
export function createAjvValidator(options: AjvValidatorOptions = {}): ValidateOnClient {
  const { precompiled, formats = {}, keywords } = options;
  const validators = { ...precompiled };
  let ajv: ReturnType<typeof createAjv> | undefined;
  let isForbidden = false;

  function find(schema: JSONSchema): Validator {
    // Equal schemas share a validator, also where each call brings a fresh copy.
    const key = validatorKey(schema);
    const known = validators[key];
    if (known) return known;
    // A browser reports each refused attempt, so there is only one.
    isForbidden ||= !ajv && !canGenerateCode();
    if (isForbidden) {
      throw new Error('Code generation is forbidden here. Use the validators of samewise generate');
    }
    if (!ajv) {
      ajv = createAjv({ keywords });
      for (const [name, format] of Object.entries(formats)) if (format) ajv.addFormat(name, format);
    }
    validators[key] = compileSchema(schema, ajv);
    return validators[key];
  }
  return createRequestValidator(find, options);
}

function canGenerateCode(): boolean {
  try {
    new Function('');
    return true;
  } catch {
    return false;
  }
}
