import type { Adapter, Mode } from '@samewise/schema';
import { standardAdapter } from '@samewise/schema/internal';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { call } from './call.js';
import type { CallInput } from './call-request.js';
import { chainHooks } from './failure.js';
import { createJSONSchemas } from './json-schemas.js';
import type { Mount } from './mount.js';
import type { Options } from './options.js';
import { createPlan, type Plan } from './plan.js';
import { serve } from './serve.js';
import { createSpec, type HandlerSpec } from './spec.js';
import type { AnyHandler, Wrapper } from './types.js';

const SPEC = /* @__PURE__ */ Symbol.for('samewise.definition');
const MOUNT = /* @__PURE__ */ Symbol.for('samewise.mount');

/** Makes a wrapper like `withZod` for any Standard Schema library. */
export function createStandardValidation<Schema extends StandardSchemaV1 = StandardSchemaV1>(
  options: {
    /** Default: the schema's Standard JSON Schema. With neither, conversion reports a loss. */
    toJSONSchema?: (schema: Schema, options: Mode) => object | boolean;
  } = {},
): Wrapper<StandardSchemaV1> {
  return createWrapper(standardAdapter(options.toJSONSchema));
}

/**
 * Wraps a handler with Standard Schemas of any library.
 *
 * @example
 * export const POST = procedure({ body: User, handle: (req) => save(req.valid.body) });
 */
export const procedure: Wrapper<StandardSchemaV1> = /* @__PURE__ */ createStandardValidation();

/**
 * Makes a wrapper like `withZod` from an adapter that was written with `samewise/schema`.
 *
 * @example
 * export const withYup = createWrapper(createConverter(yupLibrary));
 */
export function createWrapper<Schema>(adapter: Adapter<Schema>): Wrapper<StandardSchemaV1> {
  return ((options: Options) => createHandler(options, adapter as Adapter)) as never;
}

/** Makes a handler. It verifies its options now, and plans its work on first use. */
function createHandler(
  options: Options,
  adapter: Adapter,
  mount?: Mount,
): AnyHandler & { fn(input?: CallInput): Promise<unknown> } {
  const spec = createSpec(options, adapter);
  let plan: Plan | undefined;
  function planned(): Plan {
    plan ??= createPlan(spec, mount);
    return plan;
  }
  const handler = (request: Request, context?: { params?: unknown }): Promise<Response> =>
    serve(planned(), request, context?.params);
  return Object.assign(handler, {
    fn: async (input?: CallInput) => call(planned(), 'code', input),
    jsonSchemas: createJSONSchemas(spec),
    [SPEC]: spec,
    [MOUNT]: mount,
  });
}

/** A handler as an API runs it: after the API's middleware, and with its `onError` too. */
export function mountHandler(
  { options, adapter, use }: HandlerSpec,
  api: Pick<Options, 'use' | 'onError'>,
  mount: Mount,
): ReturnType<typeof createHandler> {
  const onError = api.onError ? chainHooks(options.onError, api.onError) : options.onError;
  return createHandler({ ...options, use: [api.use ?? [], use].flat(), onError }, adapter, mount);
}

/** Makes the call that a model's input goes through. A handler of an API keeps its place there. */
export function callAsTool(
  handler: unknown,
  module: string,
  name: string,
): (input: CallInput) => Promise<unknown> {
  const { [MOUNT]: mount = { module, name, prefix: '', editsHeaders: false } } = handler as {
    [MOUNT]?: Mount;
  };
  let plan: Plan | undefined;
  return async (input) => {
    plan ??= createPlan(specOf(handler) as HandlerSpec, mount);
    return call(plan, 'model', input);
  };
}

/** The spec of a wrapped handler, and nothing for any other value. */
export function specOf(value: unknown): HandlerSpec | undefined {
  return typeof value === 'function' ? (value as { [SPEC]?: HandlerSpec })[SPEC] : undefined;
}
