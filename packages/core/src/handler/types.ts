import type { ConversionOptions, JSONSchema } from '@samewise/schema';
import type { JSONForm } from '../codec/json-form.js';
import type { Part } from '../errors/issue.js';
import type { Reply } from '../response/reply.js';
import type { SchemaInput, SchemaOutput } from './infer.js';
import type { RouteInfo } from './mount.js';

/** The incoming request, with what the schemas and the middleware made of it. */
export interface ValidRequest<
  Body,
  Query,
  Params,
  Headers,
  Meta,
  Cookies = undefined,
  Route = undefined,
> extends Request {
  valid: {
    body: SchemaOutput<Body>;
    query: SchemaOutput<Query>;
    params: ValidParams<Params, Route>;
    headers: SchemaOutput<Headers>;
    cookies: SchemaOutput<Cookies>;
  };
  meta: Meta;
  route: RouteInfo;
  /** The body as it was sent. `valid.body` is what the schema made of it. */
  json(): [Body] extends [undefined]
    ? ReturnType<Request['json']>
    : Promise<JSONForm<SchemaInput<Body>>>;
}

/** A Fetch handler that validates. */
export interface Handler<
  Body,
  Query,
  Params,
  Headers,
  Output,
  Iteration,
  Responses,
  Meta,
  Handle,
  Cookies = undefined,
  Route = undefined,
  Needs = unknown,
> {
  (request: Request, context?: Context): Promise<Response>;
  // Next.js reads the last signature, and wants its second parameter to be just this.
  (request: Request, context: { params: Promise<Segments> }): Promise<Response>;
  /** Calls the handler in process, with middleware and validation. It returns the value or throws. */
  fn(
    ...input: Arguments<
      CallInput<Body, Query, Params, Headers, Route> & {
        cookies?: Partial<SchemaInput<Cookies>>;
        meta?: Partial<Meta>;
        signal?: AbortSignal;
      }
    >
  ): Promise<Result<Output, Iteration, Handle> | Absence<Responses>>;
  /** The handler's schemas as JSON Schema, converted on first use. */
  jsonSchemas(options?: JSONSchemasOptions): JSONSchemas;
  /** Types only: there is no such value. */
  readonly '~types': {
    input: CallInput<Body, Query, Params, Headers, Route>;
    valid: ValidRequest<Body, Query, Params, Headers, Meta, Cookies, Route>['valid'];
    result: Result<Output, Iteration, Handle>;
    responses: { [Status in keyof Bodies<Responses>]: SchemaOutput<Bodies<Responses>[Status]> };
    /** As they are declared. */
    declared: Responses;
    route: Route;
    /** The meta that its API must give. */
    needs: Needs;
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

export type ValidParams<Params, Route> = [Params] extends [undefined]
  ? RouteParams<Route>
  : SchemaOutput<Params>;

/** The parameters of a route that has some. Where it names none, a prefix or Next.js may. */
type RouteParams<Route> = Route extends `${string}{${string}`
  ? { [Name in NamesIn<Route>]: string }
  : Record<string, string>;

type NamesIn<Path> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? (Name extends `${infer Wildcard}*` ? Wildcard : Name) | NamesIn<Rest>
  : never;

/** What a caller sends. A part may be left out when its schema needs nothing. */
type CallInput<Body, Query, Params, Headers, Route> = (undefined extends SchemaInput<Body>
  ? { body?: SchemaInput<Body> }
  : { body: SchemaInput<Body> }) &
  Fields<'query', Query, undefined> &
  ([Params] extends [undefined]
    ? Route extends `${string}{${string}`
      ? { params: RouteParams<Route> }
      : { params?: Record<string, string> }
    : Fields<'params', Params, never>) &
  ([Headers] extends [Record<string, string> | undefined]
    ? { headers?: HeadersInit }
    : Fields<'headers', Headers, never, Record<string, unknown>>);

type Fields<Name extends string, Schema, Otherwise, Extra = unknown> = [Schema] extends [undefined]
  ? { [Key in Name]?: Otherwise }
  : Record<never, never> extends SchemaInput<Schema>
    ? { [Key in Name]?: SchemaInput<Schema> & Extra }
    : { [Key in Name]: SchemaInput<Schema> & Extra };

/** One argument, which may be left out when nothing in it is required. */
type Arguments<Input> = Record<never, never> extends Input ? [input?: Input] : [input: Input];

export type Bodiless = Reply<204 | 301 | 302 | 303 | 304 | 307 | 308, undefined>;

/** The schemas of the responses that declare a body. */
export type Bodies<Responses> = {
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
