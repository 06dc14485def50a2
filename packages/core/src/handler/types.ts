import type { ConversionOptions, JSONSchema } from '@samewise/schema';
import type { Part } from '../errors/issue.js';
import type { NoReply, Reply } from '../response/reply.js';
import type { Awaitable, SchemaInput, SchemaOutput } from './infer.js';
import type { Middleware } from './middleware.js';
import type { RouteInfo } from './mount.js';
import type { ResponseOptions, Settings } from './options.js';

/** Makes handlers from the schemas of one library. `Extra` holds the options that it adds. */
export type Wrapper<Schema, Extra = unknown> = <
  Handle extends (
    req: ValidRequest<Body, Query, Params, Headers, MetaOf<Use>>,
    params: ValidParams<Params>,
  ) => Returns<Output, Iteration, Responses>,
  Body extends Schema | undefined = undefined,
  Query extends Schema | undefined = undefined,
  Params extends Schema | undefined = undefined,
  Headers extends Schema | undefined = undefined,
  Output extends Schema | undefined = undefined,
  Iteration extends Schema | undefined = undefined,
  Responses extends Record<number, Schema | ResponseOptions<Schema>> | undefined = undefined,
  Use extends Middleware | readonly Middleware[] | [] = Middleware | readonly Middleware[],
>(
  options: HandlerOptions<Body, Query, Params, Headers, Output, Iteration, Responses, Use, Handle> &
    Extra,
) => Handler<Body, Query, Params, Headers, Output, Iteration, Responses, MetaOf<Use>, Handle>;

export interface HandlerOptions<
  Body,
  Query,
  Params,
  Headers,
  Output,
  Iteration,
  Responses,
  Use,
  Handle,
> extends Settings {
  body?: Body;
  query?: Query;
  params?: Params;
  headers?: Headers;
  /** The success body. The parsed value is sent, so undeclared keys never leak. */
  output?: Output;
  /** Every item of a stream. Excludes `output`. */
  iteration?: [Output] extends [undefined] ? Iteration : never;
  /** By status: the schema of a body that `reply` sends, or `{ body, contentType, description, headers }`. */
  responses?: Responses;
  use?: Use;
  /** Returns a value, `reply(...)`, a `Response` or an async iterable. */
  handle: Handle;
}

/** The incoming request, with what the schemas and the middleware made of it. */
export interface ValidRequest<Body, Query, Params, Headers, Meta> extends Request {
  valid: {
    body: SchemaOutput<Body>;
    query: SchemaOutput<Query>;
    params: ValidParams<Params>;
    headers: SchemaOutput<Headers>;
  };
  meta: Meta;
  route: RouteInfo;
}

/** A Fetch handler that validates. */
export interface Handler<Body, Query, Params, Headers, Output, Iteration, Responses, Meta, Handle> {
  (request: Request, context?: Context): Promise<Response>;
  // Next.js reads the last signature, and wants its second parameter to be just this.
  (request: Request, context: { params: Promise<Segments> }): Promise<Response>;
  /** Calls the handler in process, with middleware and validation. It returns the value or throws. */
  fn(
    ...input: Arguments<
      CallInput<Body, Query, Params, Headers> & { meta?: Partial<Meta>; signal?: AbortSignal }
    >
  ): Promise<Result<Output, Iteration, Handle> | Absence<Responses>>;
  /** The handler's schemas as JSON Schema, converted on first use. */
  jsonSchemas(options?: JSONSchemasOptions): JSONSchemas;
  /** Types only: there is no such value. */
  readonly '~types': {
    input: CallInput<Body, Query, Params, Headers>;
    valid: ValidRequest<Body, Query, Params, Headers, Meta>['valid'];
    result: Result<Output, Iteration, Handle>;
    responses: { [Status in keyof Bodies<Responses>]: SchemaOutput<Bodies<Responses>[Status]> };
    /** As they are declared. */
    declared: Responses;
  };
}

/** What a router passes beside the request. */
type Context = { params?: Segments | Promise<Segments> };

type Segments = Record<string, string | string[] | undefined>;

type JSONSchemasOptions = Pick<ConversionOptions, 'purpose' | 'target' | 'errorMode'>;

/** A handler's schemas as JSON Schema. */
export type JSONSchemas = Partial<Record<Part | 'output' | 'iteration', JSONSchema>>;

/** Any handler. */
export type AnyHandler = Untyped;

// Not exported, so that a user's declarations can spell it out.
type Untyped = {
  (request: Request, context?: Context): Promise<Response>;
  jsonSchemas(options?: JSONSchemasOptions): JSONSchemas;
};

// These read only what they need of a handler, so that a service can name its caller's types.

/** The parsed body of a handler. */
export type BodyOf<H extends Typed> = Valid<H, 'body'>;
/** The parsed query of a handler. */
export type QueryOf<H extends Typed> = Valid<H, 'query'>;
/** The parsed path parameters of a handler. */
export type ParamsOf<H extends Typed> = Valid<H, 'params'>;
/** The success value of a handler. */
export type OutputOf<H extends Typed> = H['~types'] extends { result: infer Value } ? Value : never;
/** An item of a handler's stream. */
export type IterationOf<H extends Typed> = ItemOf<OutputOf<H>>;

interface Typed {
  readonly '~types': object;
}

type Valid<H extends Typed, Name extends string> = H['~types'] extends {
  valid: Record<Name, infer Value>;
}
  ? Value
  : never;

type ItemOf<Stream> = Stream extends AsyncIterable<infer Item> ? Item : never;

type ValidParams<Params> = [Params] extends [undefined]
  ? Record<string, string>
  : SchemaOutput<Params>;

/** What a caller sends. A part may be left out when its schema needs nothing. */
type CallInput<Body, Query, Params, Headers> = (undefined extends SchemaInput<Body>
  ? { body?: SchemaInput<Body> }
  : { body: SchemaInput<Body> }) &
  Fields<'query', Query, undefined> &
  Fields<'params', Params, Record<string, string>> &
  ([Headers] extends [undefined]
    ? { headers?: HeadersInit }
    : Fields<'headers', Headers, never, Record<string, unknown>>);

type Fields<Name extends string, Schema, Otherwise, Extra = unknown> = [Schema] extends [undefined]
  ? { [Key in Name]?: Otherwise }
  : Record<never, never> extends SchemaInput<Schema>
    ? { [Key in Name]?: SchemaInput<Schema> & Extra }
    : { [Key in Name]: SchemaInput<Schema> & Extra };

/** One argument, which may be left out when nothing in it is required. */
export type Arguments<Input> =
  Record<never, never> extends Input ? [input?: Input] : [input: Input];

type MetaOf<Use> = (Use extends readonly (infer Each)[] ? Each : Use) extends infer Each
  ? [Each] extends [(req: infer Req, next: never) => unknown]
    ? Req extends { meta: infer Meta }
      ? Meta
      : Record<string, unknown>
    : never
  : never;

type Success = 200 | 201 | 202 | 203 | 206 | 207;
type Bodiless = Reply<204 | 301 | 302 | 303 | 304 | 307 | 308, undefined>;

/** What `handle` may return. Against `void`, TypeScript does not look at a function's result. */
type Returns<Output, Iteration, Responses> = [Output, Iteration, Responses] extends [
  undefined,
  undefined,
  undefined,
]
  ? // biome-ignore lint/suspicious/noConfusingVoidType: see above
    void
  : Awaitable<Answers<Value<Output, Iteration>, Responses>>;

type Value<Output, Iteration> = [Output] extends [undefined]
  ? [Iteration] extends [undefined]
    ? // biome-ignore lint/suspicious/noConfusingVoidType: a handler may return nothing
      NoReply | void
    : AsyncIterable<SchemaInput<Iteration>> | Generator<SchemaInput<Iteration>>
  : SchemaInput<Output>;

type Answers<Body, Responses> = [Responses] extends [undefined]
  ? Body | Response | Bodiless | Reply<Success, Body>
  : Body | Response | Bodiless | Replies<Body, keyof Responses & number, Bodies<Responses>>;

type Replies<Body, Status extends number, Declared> =
  | Reply<Exclude<Status, keyof Declared | Success>, undefined>
  | Reply<Exclude<Success, keyof Declared>, Body>
  | {
      [Each in keyof Declared]: Reply<Each & number, SchemaInput<Declared[Each]>>;
    }[keyof Declared & number];

/** The schemas of the responses that declare a body. */
type Bodies<Responses> = {
  [Status in keyof Responses as [BodySchema<Responses[Status]>] extends [never]
    ? never
    : Status]: BodySchema<Responses[Status]>;
};

/** What a call gives for a declared response that cannot have a body. */
type Absence<Responses> = [Responses] extends [undefined]
  ? never
  : [Exclude<keyof Responses & (205 | Bodiless['status']), keyof Bodies<Responses>>] extends [never]
    ? never
    : undefined;

type BodySchema<Declared> = Declared extends
  | { '~standard': unknown }
  | (abstract new (
      ...args: never
    ) => unknown)
  | readonly unknown[]
  ? Declared
  : Declared extends { body: infer Body }
    ? Body
    : never;

/** What a call gives. */
type Result<Output, Iteration, Handle> = [Output] extends [undefined]
  ? [Iteration] extends [undefined]
    ? Unwrapped<Returned<Handle>>
    : AsyncIterable<SchemaOutput<Iteration>>
  : SchemaOutput<Output>;

type Returned<Handle> = Handle extends (...args: never) => infer Value ? Awaited<Value> : never;

/** The success in a result that has no schema. */
type Unwrapped<Value> =
  Value extends Reply<infer Status, infer Body>
    ? `${Status}` extends `${4 | 5}${string}`
      ? never
      : Unwrapped<Body>
    : Value extends AsyncIterable<infer Item> | Generator<infer Item>
      ? AsyncIterable<Item>
      : Value;
