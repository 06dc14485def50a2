import { createAjvValidator } from '@samewise/ajv-client';
import { createCompiler, precompile } from '@samewise/ajv-client/internal';
import { createPrecompiledValidator, runtime } from '@samewise/ajv-client/precompiled';
import type { JSONSchema, Target } from '@samewise/schema';
import { Ajv, type Options, type ValidateFunction } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import draft04 from 'ajv-draft-04';
import addFormats from 'ajv-formats';

/** Who reads a JSON Schema: Samewise's own Ajv, or one that knows no `x-` keyword. */
export type Reader = 'ajv-client' | 'stock Ajv';

type Compile = (schema: JSONSchema) => ValidateFunction;

export const READERS: readonly Reader[] = ['ajv-client', 'stock Ajv'];

/** Stock Ajv for each target. OpenAPI 3.0 is draft-04 with `nullable`, which Ajv knows. */
export const STOCK: Record<Target, new (options: Options) => Ajv> = {
  'draft-2020-12': Ajv2020,
  'draft-07': Ajv,
  'openapi-3.0': draft04.default,
};

/** Each validator runs too few times to repay Ajv's optimizer. */
const QUICK: Options = { code: { optimize: false } };

/** Ajv keeps all that it has compiled, so a long run starts afresh after this many. */
const MOST_COMPILED = 2000;

/** The compilers of Ajv, by what they read, and all that they have compiled. */
interface Readers {
  compiled: Map<string, ValidateFunction>;
  compilers: Partial<Record<Target | 'ajv-client', Compile>>;
  validateOnClient: ReturnType<typeof createAjvValidator>;
}

const precompiled = new WeakMap<JSONSchema, Readers['validateOnClient']>();

let current: Readers | undefined;

/** Compiles a schema for a reader, or throws. Equal schemas are compiled once. */
export function compileFor(reader: Reader, target: Target, schema: JSONSchema): ValidateFunction {
  const { compiled, compilers } = readers();
  const dialect = reader === 'ajv-client' ? reader : target;
  const key = dialect + JSON.stringify({ ...schema, $schema: undefined });
  let validate = compiled.get(key);
  if (!validate) {
    compilers[dialect] ??= dialect === 'ajv-client' ? createCompiler(QUICK) : createStock(dialect);
    validate = compilers[dialect](schema);
    compiled.set(key, validate);
  }
  return validate;
}

/** The `validateOnClient` that users get. */
export function clientValidator(): Readers['validateOnClient'] {
  return readers().validateOnClient;
}

/** The `validateOnClient` that runs what `samewise generate` writes for a schema. */
export function precompiledValidator(schema: JSONSchema): Readers['validateOnClient'] {
  let validateOnClient = precompiled.get(schema);
  if (!validateOnClient) {
    // A module that was imported would stay in memory, so it is run as a function's body.
    const body = precompile([schema], '')
      .replace(/^import .*/, '')
      .replace(/^export default /m, 'return ');
    validateOnClient = createPrecompiledValidator(new Function('runtime', body)(runtime));
    precompiled.set(schema, validateOnClient);
  }
  return validateOnClient;
}

function readers(): Readers {
  if (!current || current.compiled.size > MOST_COMPILED) {
    current = { compiled: new Map(), compilers: {}, validateOnClient: createAjvValidator() };
  }
  return current;
}

function createStock(target: Target): Compile {
  const lenient = { strict: false, logger: false, meta: false, validateSchema: false } as const;
  const ajv = new STOCK[target]({ ...QUICK, ...lenient, allErrors: true });
  addFormats.default(ajv);
  return (schema) => {
    const validate = ajv.compile(schema);
    // Another schema may claim the same `$id`.
    ajv.removeSchema(schema);
    return validate;
  };
}
