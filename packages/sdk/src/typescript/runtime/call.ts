import { overNetwork, throwIfAborted } from '../../../../client/src/failures.js';
import { contentTypeOf } from '../../../../core/src/codec/body-encode.js';
import { isJSON } from '../../../../core/src/codec/media-type.js';
import { exceptionFromBody } from '../../../../core/src/errors/from-answer.js';
import type { HttpException } from '../../../../core/src/errors/http-exception.js';
import { createDeadline } from './deadline.js';
import { parseJSON } from './json.js';
import { prepareRequest } from './request.js';
import { readResult } from './result.js';
import type { Api, Route } from './route.js';
import type { CallInput, ClientOptions } from './types.js';

/** The route behind each failure whose body is the handler's own: no problem, no proxy's page. */
const repliers = /* @__PURE__ */ new WeakMap<object, Route>();

/** Makes one call, from the caller's input to the result. */
export async function call(
  route: Route,
  api: Api,
  defaults: ClientOptions,
  input: CallInput,
): Promise<unknown> {
  const subject = `${route.method} ${route.path}`;
  const deadline = createDeadline(subject, input.timeout ?? defaults.timeout, input.signal);
  const { signal } = deadline;
  const fetch = input.fetch ?? defaults.fetch ?? globalThis.fetch;

  async function exchange(): Promise<unknown> {
    const { url, headers, body } = await prepareRequest(route, api, defaults, input);
    throwIfAborted(signal);
    const settings = { duplex: 'half' as const, ...defaults.init, ...input.init };
    const init = {
      ...settings,
      method: route.method,
      headers,
      body: body ?? null,
      signal: signal ?? null,
    };
    const response = await overNetwork(`${subject} failed`, () => fetch(url, init));
    if (!response.ok) throw await readError(response, route);
    return readResult(response, route.results, deadline);
  }

  return deadline.limit(exchange);
}

/** Whether an error holds the body that a route's handler replied with, under a status. */
export function isDeclaredError(error: unknown, route: Route, status: number): boolean {
  return repliers.get(error as object) === route && (error as HttpException).statusCode === status;
}

async function readError(response: Response, route: Route): Promise<HttpException> {
  const { status, headers } = response;
  // A body that broke off leaves the status to speak.
  const text = await response.text().catch(() => undefined);
  const json = parseJSON(text ?? '');
  const exception = exceptionFromBody(status, json === undefined ? text : json, headers);
  const type = contentTypeOf(headers);
  const isReply = json !== undefined && isJSON(type) && type !== 'application/problem+json';
  if (isReply) repliers.set(exception, route);
  return exception;
}
