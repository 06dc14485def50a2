import type { Adapter, Mode } from '@samewise/schema';
import { standardAdapter } from '@samewise/schema/internal';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { finishResponse } from '../response/finish.js';
import { call } from './call.js';
import type { CallInput } from './call-request.js';
import { chainHooks } from './failure.js';
import { createJSONSchemas } from './json-schemas.js';
import type { Mount } from './mount.js';
import type { Options } from './options.js';
import { createPlan, type Plan } from './plan.js';
import { serve } from './serve.js';
import { createSpec, type HandlerSpec } from './spec.js';
import type { AnyHandler } from './types.js';
import { toWrapper, type Wrapper } from './wrapper.js';

type Serve = (request: Request, context?: { params?: unknown }) => Promise<Response>;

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
  return toWrapper((options) => createHandler(options, adapter as Adapter));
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
  const handler: Serve = (request, context) => serve(planned(), request, context?.params);
  return Object.assign(mount ? handler : standingAlone(handler, spec), {
    fn: async (input?: CallInput) => call(planned(), 'code', input),
    jsonSchemas: createJSONSchemas(spec),
    [SPEC]: spec,
    [MOUNT]: mount,
  });
}

/** Does for a handler's `headers` what an API would. Only an API is asked a preflight. */
function standingAlone(handler: Serve, { responseHeaders: headers, options }: HandlerSpec): Serve {
  if (!headers && !options.cors) return handler;
  let mustWarn = Boolean(options.cors);
  return async (request, context) => {
    if (mustWarn) console.warn('Samewise: "cors" has no effect on a handler outside createApi.');
    mustWarn = false;
    return finishResponse(request, await handler(request, context), { headers });
  };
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
