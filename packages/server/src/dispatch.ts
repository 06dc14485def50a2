import { HttpException } from '@samewise/core';
import { answerFailure, finishResponse } from '@samewise/core/internal';
import { describeValue, isPlainObject, isPromise } from '@samewise/schema/internal';
import type { Api } from './api.js';
import { createCorsPolicy } from './cors.js';
import type { Endpoint } from './endpoints.js';
import type { ApiOptions } from './options.js';
import { decoded, pathOf } from './paths.js';
import type { Match, Router } from './router.js';

/** Makes an API's `fetch`. It answers the requests that reach no handler itself. */
export function createDispatcher(
  router: Router<Endpoint>,
  options: ApiOptions<object>,
): Api['fetch'] {
  const { meta, onError, onResponse } = options;
  const cors = createCorsPolicy(options.cors);
  const find = (method: string, path: string): Match<Endpoint> | undefined =>
    router.find(method, path) ?? (method === 'HEAD' ? router.find('GET', path) : undefined);

  function dispatch(request: Request): Promise<Response> {
    const path = pathOf(request.url);
    const { method } = request;
    const found = !isPreflight(request, method) && find(method, path);
    if (!found) return answerUnrouted(request, path);
    const { value: endpoint, params } = found;
    const answer = endpoint.handler(request, { params });
    if (!endpoint.cors && !endpoint.headers && !onResponse && method !== 'HEAD') return answer;
    return answer.then((response) => finishResponse(request, response, endpoint));
  }

  async function answerUnrouted(request: Request, path: string): Promise<Response> {
    if (decoded(path) === undefined) {
      const message = 'The path has an escape that is not valid UTF-8';
      const issues = [{ in: 'params' as const, path: [], message }];
      return refuse(
        request,
        new HttpException(400, `Invalid params: ${message}`, undefined, { issues }),
      );
    }
    const methods = [...new Set([...router.methods, 'HEAD'])].filter((method) =>
      find(method, path),
    );
    if (methods.length === 0) {
      return refuse(
        request,
        new HttpException(404, `No route matches ${request.method} ${path.slice(0, 200) || '/'}`),
      );
    }
    const allow = [...new Set([...methods.sort(), 'OPTIONS'])].join(', ');
    if (request.method !== 'OPTIONS') {
      return refuse(
        request,
        new HttpException(405, `${request.method} is not allowed here. Allowed: ${allow}`),
        allow,
      );
    }
    const headers = new Headers({ allow });
    const asked = request.headers.get('access-control-request-method') ?? '';
    // A browser keeps the answer for each method that it lists, so only open routes are listed.
    const open = methods.filter((method) => find(method, path)?.value.cors).join(', ');
    find(asked, path)?.value.cors?.(request, headers, open);
    return finishResponse(withMeta(request), new Response(null, { status: 204, headers }), {
      onResponse,
    });
  }

  async function refuse(request: Request, error: unknown, allow?: string): Promise<Response> {
    const response = await answerFailure(error, withMeta(request), onError);
    if (allow) response.headers.set('allow', allow);
    return finishResponse(request, response, { cors, onResponse });
  }

  if (!meta) return dispatch;
  return async (request, env, context) => {
    try {
      const given = meta(request, env, context);
      const start: unknown = isPromise(given) ? await given : given;
      if (!isPlainObject(start))
        throw new TypeError(`"meta" gave ${describeValue(start)}. Give a plain object, or throw.`);
      // The same object may be given for every request, and middleware write to it.
      Object.assign(withMeta(request).meta, start);
    } catch (error) {
      return refuse(request, error);
    }
    return dispatch(request);
  };
}

function withMeta(
  request: Request & { meta?: object },
): Request & { meta: Record<string, unknown> } {
  request.meta ??= {};
  return request as ReturnType<typeof withMeta>;
}

function isPreflight(request: Request, method: string): boolean {
  return method === 'OPTIONS' && request.headers.has('access-control-request-method');
}
