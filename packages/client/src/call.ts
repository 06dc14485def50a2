import type { HttpException } from '@samewise/core';
import {
  contentTypeOf,
  encodeBody,
  encodeHeaders,
  encodePart,
  exceptionFromResponse,
  isJSON,
} from '@samewise/core/internal';
import { overNetwork, reasonOf, throwIfAborted } from './failures.js';
import type { CallOptions, ClientOptions, ManifestRoute } from './options.js';
import { readSuccess } from './success.js';
import { urlOf } from './url.js';

/** The route behind each failure whose body is the handler's own: no problem, no proxy's page. */
const repliers = /* @__PURE__ */ new WeakMap<object, ManifestRoute>();

/** Makes one call, from the caller's input to the result. */
export async function call(
  route: ManifestRoute,
  path: string,
  defaults: ClientOptions,
  input?: CallOptions,
): Promise<unknown> {
  const options = withDefaults(defaults, input);
  const { signal, transformResponse, onError } = options;

  async function fail(error: unknown): Promise<never> {
    const failure = signal?.aborted ? reasonOf(signal) : error;
    // A caller who hangs up knows it. One whose time ran out has a failure to report.
    if (!signal?.aborted || (failure as Error).name === 'TimeoutError')
      await onError?.(failure, options);
    throw failure;
  }

  try {
    const response = await send(route, path, options, [defaults.headers, input?.headers]);
    if (!response.ok) throw await readFailure(response, route);
    const data = await readSuccess(response, route, options, fail);
    return transformResponse ? await transformResponse(data, options, response) : data;
  } catch (error) {
    return fail(error);
  }
}

/** A call's options replace its client's, except where they are `undefined`. */
export function withDefaults(defaults: ClientOptions, input?: CallOptions): CallOptions {
  const given = Object.entries(input ?? {}).filter(([, value]) => value !== undefined);
  return { ...defaults, ...Object.fromEntries(given), init: { ...defaults.init, ...input?.init } };
}

/** Whether an error holds the body that a route's handler replied with, under a status. */
export function isDeclaredError(error: unknown, route: ManifestRoute, status: number): boolean {
  return repliers.get(error as object) === route && (error as HttpException).statusCode === status;
}

async function send(
  route: ManifestRoute,
  path: string,
  options: CallOptions,
  [shared, own]: unknown[],
): Promise<Response> {
  const { method, contentType, schemas } = route;
  const { params, query, body, signal, validateOnClient, fetch = globalThis.fetch } = options;
  // The input is written before any needless wait, so the caller may go on to change its objects.
  const url = urlOf(route, path, options);
  const ownValues = typeof own === 'function' ? await own() : own;
  const ownHeaders = encodePart('headers', () => encodeHeaders(ownValues));
  const content = encodePart('body', () => encodeBody(body, contentType, ownHeaders));

  const values = typeof shared === 'function' ? await shared() : shared;
  const headers = encodePart('headers', () => encodeHeaders(values));
  // One type cannot suit all the bodies of an API.
  headers.delete('content-type');
  encodeHeaders(ownHeaders, headers);

  if (schemas && !options.disableClientValidation) {
    await validateOnClient?.(
      { params, query, body, headers: Object.fromEntries(headers) },
      schemas,
    );
  }
  throwIfAborted(signal);
  const init = { duplex: 'half', ...options.init, method, headers, body: content, signal };
  const hint = options.baseUrl || globalThis.location ? '' : ' with no baseUrl';
  return overNetwork(`${method} ${path} failed${hint}`, () => fetch(url, init));
}

async function readFailure(response: Response, route: ManifestRoute): Promise<HttpException> {
  const exception = await exceptionFromResponse(response);
  const type = contentTypeOf(response.headers);
  if (isJSON(type) && type !== 'application/problem+json') repliers.set(exception, route);
  return exception;
}
