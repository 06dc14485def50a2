import { createAjvValidator } from '@samewise/ajv-client';
import { createPrecompiledValidator, runtime } from '@samewise/ajv-client/precompiled';
import { precompile } from '../../packages/ajv-client/src/precompile.js';

const asModule = (code: string) => `data:text/javascript;base64,${btoa(code)}`;
const RUNTIME = asModule('export const runtime = globalThis[Symbol.for("test.runtime")];');
globalThis[Symbol.for('test.runtime')] = runtime;

/** Runs the module that `samewise generate` writes for some schemas, and gives its validator. */
export async function precompiled(schemas: object | object[], options?: object) {
  const code = Buffer.from(precompile([schemas].flat(), RUNTIME)).toString('latin1');
  const { default: validators } = await import(/* @vite-ignore */ asModule(code));
  return createPrecompiledValidator(validators, options);
}

/** Both ways to get a `validateOnClient` for a schema. */
export const VALIDATORS = {
  compiled: async (_schema: object) => createAjvValidator(),
  precompiled,
};

/** The issues of a body, each as its dotted path and its message. */
export async function issuesOf(validate, schema: object, body: unknown): Promise<string[]> {
  const error = await validate({ body }, { body: schema }).catch((thrown) => thrown);
  if (error && !error.issues) throw error;
  return (error?.issues ?? []).map(({ path, message }) => `${path.join('.')}: ${message}`);
}
