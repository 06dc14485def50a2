import type { IncomingMessage, ServerResponse } from 'node:http';
import { HttpException, procedure } from '@samewise/core';
import { answerFailure, isResponse, specOf } from '@samewise/core/internal';
import { describeValue } from '@samewise/schema/internal';
import { cut } from './connection.js';
import { imitate, PLATFORM } from './imitate.js';
import { IncomingBody } from './incoming-body.js';
import { LazyHeaders } from './lazy-headers.js';
import { LazyRequest } from './lazy-request.js';
import { LazyResponse } from './lazy-response.js';
import { paramsOf } from './params.js';
import { send } from './send.js';
import { urlOf } from './url.js';

const ROUTES = /* @__PURE__ */ Symbol.for('samewise.routes');
/** By this, `samewise generate` finds the handler of a Next.js Pages route. */
const SERVED = /* @__PURE__ */ Symbol.for('samewise.served');

type Fetch<Context> = (request: Request, context: Context) => Response | Promise<Response>;

/** Calls what is served. */
type Call = (request: LazyRequest, req: IncomingMessage, res: ServerResponse) => unknown;

/**
 * Serves an API, a handler or any Fetch function on `node:http`, Express or the Next.js Pages
 * Router. The promise resolves when the response has been written, and never rejects.
 *
 * @example
 * createServer(toNodeHandler(api)).listen(3000);
 * app.get('/users/:id', toNodeHandler(getUser));
 */
export function toNodeHandler<
  Req extends IncomingMessage = IncomingMessage,
  Res extends ServerResponse = ServerResponse,
  Served = unknown,
>(
  served: Served &
    (
      | { fetch: Fetch<{ req: Req; res: Res }> }
      | Fetch<{ req: Req; res: Res; params: Record<string, string | string[]> }>
    ),
): ((req: Req, res: Res) => Promise<void>) & { readonly '~served'?: Served } {
  const call = callOf(served);
  imitatePlatform();
  const listener = async (req: Req, res: Res): Promise<void> => {
    const body = new IncomingBody(req);
    let request: LazyRequest | undefined;
    let sending: Promise<void> | undefined;
    try {
      // Of the methods that no `Request` may have, only this one reaches a listener.
      if (req.method === 'TRACE') throw new HttpException(501, 'TRACE is not supported');
      request = new LazyRequest(req, res, urlOf(req), body);
      sending = send((await call(request, req, res)) as Response, res, body);
    } catch (error) {
      request ??= new LazyRequest(req, res, 'http://localhost/', body);
      sending = sendFailure(error, request, res, body);
    }
    if (sending) await sending;
  };
  return Object.assign(listener, { [SERVED]: served });
}

/** Only our own code gets the lazy request. Other code may need all that a real one can do. */
function callOf(served: unknown): Call {
  if (typeof served === 'function') {
    const isOurs = specOf(served) !== undefined;
    return (request, req, res) => {
      const context = { req, res, params: paramsOf(req, request.url) };
      return isOurs ? served(request, context) : adoptResult(served(request[PLATFORM](), context));
    };
  }
  const api = served as { fetch(request: unknown, env: object): unknown } | undefined;
  if (typeof api?.fetch !== 'function') {
    throw new TypeError(
      `toNodeHandler needs an API, a handler or a Fetch function, but got ${describeValue(served)}.`,
    );
  }
  if (ROUTES in api) return (request, req, res) => api.fetch(request, { req, res });
  return (request, req, res) => adoptResult(api.fetch(request[PLATFORM](), { req, res }));
}

async function adoptResult(result: unknown): Promise<Response> {
  const response = await result;
  if (!isResponse(response)) {
    throw new TypeError(
      `A Fetch function must return a Response, but returned ${describeValue(response)}.`,
    );
  }
  if (!response.url) return response;
  // What `fetch` gave has headers that no longer describe its body. A handler puts them right.
  return procedure({ handle: () => response })(new Request('http://localhost/'));
}

async function sendFailure(
  error: unknown,
  request: LazyRequest,
  res: ServerResponse,
  body: IncomingBody,
): Promise<void> {
  try {
    const response = await answerFailure(error, request as never).catch((cause: unknown) => {
      const message = 'redirect() and notFound() of Next.js work only in the App Router.';
      return answerFailure(new Error(message, { cause }), request as never);
    });
    if (res.headersSent && !res.writableEnded) cut(res);
    else await send(response, res, body);
  } catch (failure) {
    console.error(failure);
    cut(res);
  }
}

let isImitating = false;

/** It waits for first use, since Node loads its Fetch classes when they are first named. */
function imitatePlatform(): void {
  if (isImitating) return;
  isImitating = true;
  imitate(LazyHeaders, Headers);
  imitate(LazyResponse, Response);
  imitate(LazyRequest, Request, Object.getOwnPropertySymbols(new Request('http://localhost/')));
}
