import { HttpException } from '@samewise/core';
import { answerFailure, finishResponse } from '@samewise/core/internal';
import type { CorsPolicy } from './cors.js';
import type { Endpoint } from './endpoints.js';
import type { HandlerOptions } from './options.js';
import { decoded, pathOf } from './paths.js';
import type { Match, Router } from './router.js';

type Fetch = (request: Request) => Promise<Response>;

/** Makes an API's `fetch`. `cors` and `onError` are for the requests that reach no handler. */
export function createDispatcher(
  router: Router<Endpoint>,
  cors: CorsPolicy | undefined,
  onError: HandlerOptions['onError'],
): Fetch {
  const find = (method: string, path: string): Match<Endpoint> | undefined =>
    router.find(method, path) ?? (method === 'HEAD' ? router.find('GET', path) : undefined);

  function dispatch(request: Request): Promise<Response> {
    const path = pathOf(request.url);
    const { method } = request;
    const found = !isPreflight(request, method) && find(method, path);
    if (!found) return answerUnrouted(request, path);
    const { value: endpoint, params } = found;
    const answer = endpoint.handler(request, { params });
    if (!endpoint.cors && !endpoint.headers && method !== 'HEAD') return answer;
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
    return new Response(null, { status: 204, headers });
  }

  async function refuse(request: Request, error: HttpException, allow?: string): Promise<Response> {
    const response = await answerFailure(error, Object.assign(request, { meta: {} }), onError);
    const finished = finishResponse(request, response, { cors });
    if (allow) finished.headers.set('allow', allow);
    return finished;
  }

  return dispatch;
}

function isPreflight(request: Request, method: string): boolean {
  return method === 'OPTIONS' && request.headers.has('access-control-request-method');
}
