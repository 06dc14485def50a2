import type { JSONSchema } from '@samewise/schema';
import { someNode } from '@samewise/schema';
import type { Options, ValidateFunction } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { toAjvSchema } from './ajv-schema.js';
import { boundKeywords } from './bounded-keywords.js';
import { keywords } from './keywords.js';

/** An Ajv that knows the `x-` keywords, reports more errors than the first and never changes a value. */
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
  boundKeywords(ajv);
  return ajv.addVocabulary(keywords) as Ajv2020;
}

/** Compiles a `validate` schema of any target to a function of values as they travel. */
export function compileSchema(schema: JSONSchema, ajv: Ajv2020 = createAjv()): ValidateFunction {
  return ajv.compile(prepareSchema(schema, ajv));
}

/** Gives a schema as this Ajv takes it, and sets the Ajv up to compile that schema next. */
export function prepareSchema(schema: JSONSchema, ajv: Ajv2020): JSONSchema {
  const prepared = toAjvSchema(schema, ajv);
  // To track evaluated keys, a union must try every branch. Few schemas ask about them.
  ajv.opts.unevaluated = someNode(
    prepared,
    (node) => 'unevaluatedProperties' in node || 'unevaluatedItems' in node,
  );
  // Only then does each error name its node, which makes the code longer.
  ajv.opts.verbose = someNode(prepared, isReadWithErrors);
  return prepared;
}

/** Whether the client needs a node to make issues of its errors. */
export function isReadWithErrors(node: JSONSchema): boolean {
  return 'x-messages' in node || 'x-typed' in node;
}
