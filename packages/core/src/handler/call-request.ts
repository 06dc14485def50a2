import { encodeBody } from '../codec/body-encode.js';
import { encodeCookies } from '../codec/cookies.js';
import { urlencode } from '../codec/fields-encode.js';
import { encodeHeaders } from '../codec/headers-encode.js';
import { encodeMultipart } from '../codec/multipart-encode.js';
import { encodePath, parameterNames } from '../codec/path-encode.js';
import { Unencodable } from '../codec/wire.js';
import { Unreadable } from '../errors/invalid.js';
import { invalidRequest } from '../errors/invalid-request.js';
import type { Issue, Part } from '../errors/issue.js';
import type { Plan } from './plan.js';

export type CallInput = Input;

// Not exported, so that a user's declarations can spell it out.
type Input = Partial<Record<Part, unknown>> & { meta?: object; signal?: AbortSignal };

/** A call in process, written as the typed client would write it. */
export interface CallRequest {
  request: Request;
  /** The content of the body. */
  content: BodyInit | undefined;
  /** One for each part that no request can carry, and that this one therefore lacks. */
  unsent: Issue[];
}

/** Makes the request that stands for a call, so that guards can read it as they would any. */
export function toRequest(plan: Plan, input: CallInput): CallRequest {
  const unsent: Issue[] = [];
  function attempt<Value>(part: Part, encode: () => Value): Value | undefined {
    try {
      return encode();
    } catch (error) {
      if (!(error instanceof Unencodable)) throw error;
      unsent.push({ in: part, path: error.path, message: error.message });
      return undefined;
    }
  }

  const given = attempt('headers', () => encodeHeaders(input.headers));
  const headers = given && attempt('cookies', () => encodeCookies(input.cookies, given));
  if (!headers) throw invalidRequest(400, unsent);
  const template = (plan.mount?.prefix ?? '') + plan.route.path || '/';
  const path = attempt('params', () => pathOf(template, plan, input.params)) ?? template;
  const search = attempt('query', () => urlencode(input.query ?? {}));

  const method = methodOf(plan, input);
  const body = isBodiless(method) ? undefined : input.body;
  const content = attempt('body', () => contentOf(body, plan, headers));
  const failure = unsent.find((issue) => issue.in === 'body');
  const request = new Request(`http://localhost${path}${search ? `?${search}` : ''}`, {
    method,
    headers,
    body: failure ? unreadable(failure) : content,
    signal: input.signal,
    duplex: 'half',
  } as RequestInit);
  return { request, content, unsent };
}

function pathOf(template: string, { parts }: Plan, params: unknown): string {
  const objects = parts.find(({ name }) => name === 'params')?.expected.objects;
  const given: Record<string, unknown> = { ...(params as object) };
  // With no schema to fill it in, a parameter that is left out reaches no one.
  if (!objects) for (const name of parameterNames(template)) given[name] ??= 'undefined';
  const takesList = (name: string): boolean =>
    objects?.some(({ properties, rest }) => !(properties.get(name) ?? rest).takes.string) ?? true;
  return encodePath(template, given, takesList);
}

/** A body must not turn a route's GET into the POST that a guard would treat otherwise. */
function methodOf({ route: { method }, parts }: Plan, { body }: CallInput): string {
  if (body === undefined) return method || 'GET';
  const needsBody = parts.some(({ name }) => name === 'body');
  return method === '' || (isBodiless(method) && needsBody) ? 'POST' : method;
}

function isBodiless(method: string): boolean {
  return method === 'GET' || method === 'HEAD';
}

function contentOf(body: unknown, { accepted }: Plan, headers: Headers): BodyInit | undefined {
  if (!(body instanceof FormData)) return encodeBody(body, accepted, headers);
  // A `Request` would change the line breaks, and so show guards other text than `handle` gets.
  const [content, type] = encodeMultipart([...body]);
  headers.set('content-type', type);
  return content;
}

/** A guard that reads a body which cannot be written refuses the call. It never sees none. */
function unreadable({ message, path }: Issue): ReadableStream {
  return new ReadableStream({ start: (stream) => stream.error(new Unreadable(message, path)) });
}
