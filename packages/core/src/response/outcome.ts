import type { Validate } from '@samewise/schema';
import { andThen, isPromise, toPathIssue } from '@samewise/schema/internal';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isJSON, mediaTypeOf } from '../codec/media-type.js';
import { InvalidOutput } from '../errors/invalid.js';
import type { Awaitable } from '../handler/infer.js';
import { isBinary } from './bytes.js';
import { Items, isStreamable } from './items.js';
import { isReply, type Reply } from './reply.js';

/** How a handler checks its results. */
export interface OutputPlan {
  status: number | undefined;
  output: Validate | undefined;
  iteration: Validate | undefined;
  responses: ReadonlyMap<number, { validate?: Validate; contentType?: string }> | undefined;
  /** Whether a schema says that the success is one value or a stream, checked or not. */
  declares: 'output' | 'iteration' | undefined;
}

/** A checked result. A stream's body is `Items`. */
export interface Outcome {
  status: number;
  body: unknown;
  init: Reply['init'];
}

/**
 * Holds a result to the schema for its status. Middleware serve many handlers, so one of theirs
 * may have a status that this handler does not declare.
 */
export function validateResult(
  result: unknown,
  plan: OutputPlan,
  isMiddleware = false,
): Awaitable<Outcome> {
  const given = isReply(result) ? result : undefined;
  const body = given ? given.body : result;
  const sent: Envelope = { status: given?.status ?? plan.status, init: given?.init };

  const status = sent.status ?? 200;
  const declared = plan.responses?.get(status);
  if (declared?.contentType) label(sent, declared.contentType);
  if (declared?.validate) return checked(declared.validate(body), `${status} response`, sent);
  if (given && body === undefined && (status === 204 || status >= 300)) return outcome(body, sent);
  if (given && status >= 300 && status !== plan.status) {
    if (plan.responses && !isMiddleware && !declared?.contentType) {
      const lack = declared ? 'has no "body" in' : 'is not in';
      throw invalid('response', `The status ${status} ${lack} "responses"`);
    }
    return outcome(body, sent);
  }
  if (plan.declares !== 'output' && isStreamable(body, plan.declares === 'iteration'))
    return outcome(new Items(body, plan.iteration && itemCheck(plan.iteration)), sent);
  if (plan.declares === 'iteration')
    throw invalid('output', '"iteration" needs handle() to return an async iterable');
  return plan.output ? checked(plan.output(body), 'output', sent) : outcome(body, sent);
}

/** Whether a status forbids a body. */
export function isBodiless(status: number): boolean {
  return status === 204 || status === 205 || status === 304;
}

/** What goes out with a body. With no status, the body decides it. */
interface Envelope {
  status: number | undefined;
  init: Reply['init'];
  /** The declared media type, where it is not JSON and the `reply` has set no other. */
  rawType?: string;
}

function label(sent: Envelope, contentType: string): void {
  const headers = new Headers(sent.init?.headers);
  if (headers.has('content-type')) return;
  headers.set('content-type', contentType);
  sent.init = { ...sent.init, headers };
  if (!isJSON(mediaTypeOf(headers))) sent.rawType = contentType;
}

function outcome(body: unknown, { status, init, rawType }: Envelope): Outcome {
  if (rawType && !isRaw(body)) throw invalid('output', `${rawType} needs text, bytes or a stream`);
  if (status !== undefined && isBodiless(status) && body !== undefined && body !== null)
    throw invalid('output', `The status ${status} cannot have a body`);
  return { status: status ?? (body === undefined ? 204 : 200), body: asItems(body) ?? body, init };
}

function isRaw(body: unknown): boolean {
  if (body === undefined || typeof body === 'string') return true;
  return (
    body instanceof Blob ||
    isBinary(body) ||
    Symbol.asyncIterator in Object(body) ||
    body instanceof Items
  );
}

/** A stream may also come with a failure's status, or through a schema that takes any value. */
function asItems(body: unknown): Items | undefined {
  if (typeof body !== 'object' || body === null || body instanceof Items) return undefined;
  return Symbol.asyncIterator in body ? new Items(body as AsyncIterable<unknown>) : undefined;
}

function checked(
  result: ReturnType<Validate>,
  subject: string,
  sent: Envelope,
): Awaitable<Outcome> {
  if (!isPromise(result)) return outcome(parsed(result, subject), sent);
  return Promise.resolve(result).then((settled) => checked(settled, subject, sent));
}

function itemCheck(validate: Validate): (item: unknown) => Awaitable<unknown> {
  return (item) => andThen(validate(item), (result) => parsed(result, 'iteration'));
}

function parsed(result: StandardSchemaV1.Result<unknown>, subject: string): unknown {
  if (result.issues) throw new InvalidOutput(subject, Array.from(result.issues, toPathIssue));
  return result.value;
}

function invalid(subject: string, message: string): InvalidOutput {
  return new InvalidOutput(subject, [{ path: [], message }]);
}
