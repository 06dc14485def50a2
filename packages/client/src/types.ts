import type { Handler, HttpException, JSONForm, OutputOf } from '@samewise/core';
import type { ClientOptions, HeaderSource, Part } from './options.js';
import type { Stream } from './stream.js';

// Each mapped type here keeps or drops keys and renames none, so that an editor follows a method
// back to its handler. A method's types are worked out only where it is used.

/** The client of an API: a method for each handler, by module. */
export type Client<Api extends { '~modules': unknown }, Own = object> = Modules<
  Api['~modules'],
  Own,
  Routable
>;

/** The client of those handlers that have no route of their own. */
export type RpcClient<Api extends { '~modules': unknown }, Own = object> = Modules<
  Api['~modules'],
  Own,
  { '~types': { route: undefined } }
>;

/** `Listed` is what a member must be to get a method. */
type Modules<All, Own, Listed> = { readonly [Name in keyof All]: Module<All[Name], Own, Listed> };

type Module<Given, Own, Listed> = Given extends abstract new (
  ...args: never
) => infer Instance
  ? Methods<Given, Own, Listed> & Methods<Instance, Own, Listed>
  : Given extends Record<string, unknown>
    ? Members<Given, Own, Listed>
    : Methods<Given, Own, Listed>;

/** An object holds handlers and further modules. */
type Members<Given, Own, Listed> = {
  readonly [Name in keyof Given as Given[Name] extends Listed
    ? Name
    : Given[Name] extends Callable | Scalar
      ? never
      : Name]: Given[Name] extends Callable
    ? MethodOf<Given[Name], Own>
    : Module<Given[Name], Own, Listed>;
};

type Methods<Given, Own, Listed> = {
  readonly [Name in keyof Given as Given[Name] extends Listed ? Name : never]: MethodOf<
    Given[Name],
    Own
  >;
};

type Callable = (...args: never) => unknown;
type Scalar = string | number | boolean | null | undefined;

/**
 * A wrapped handler, or a method that could take a request. Types cannot see parameter decorators,
 * so any other method counts too, unless it gives a bare string, number or boolean at once.
 */
type Routable =
  | { '~types': unknown }
  | TakesRequest
  // biome-ignore lint/suspicious/noConfusingVoidType: a method may return nothing
  | ((...args: never) => object | null | void);

/** As a method, it may ask for more than a `Request`. */
type TakesRequest = { handle(req: Request, params: never): unknown }['handle'];

type MethodOf<Member, Own> = Member extends { '~types': infer Types extends HandlerTypes }
  ? Types['declared'] extends undefined
    ? Caller<Types['input'], Received<Types['result']>, Types['responses'], Own>
    : Caller<
        Types['input'],
        Result<Types>,
        Omit<Types['responses'], Unreadable<Types['declared']>>,
        Own
      >
  : Caller<MethodInput<Member>, Received<OutputOf<Unchecked<Member>>>, object, Own>;

type Caller<Input, Data, Responses, Own> = Response extends Data
  ? Method.Proxying<Input, Data, Own> & Method<Input, Data, Responses, Own>
  : Method<Input, Data, Responses, Own>;

/** A plain method runs as a handler with no schemas. */
type Unchecked<Handle, No = undefined> = Handler<No, No, No, No, No, No, No, unknown, Handle>;

interface HandlerTypes {
  input: unknown;
  result: unknown;
  responses: unknown;
  declared: unknown;
}

/** Calls one handler. */
export interface Method<Input, Data, Responses, Own> {
  (...input: Arguments<Sent<Input> & Settings<Own, Data> & Partial<Own>>): Promise<Data>;
  /** The URL that a call would fetch. */
  url(...input: Arguments<Located<Input>>): string;
  /** A key for TanStack Query. With less input, it matches more queries. */
  queryKey(input?: { [Name in keyof Input]?: Partial<Input[Name]> }): readonly unknown[];
  /** Whether an error is this handler's reply with a status from its `responses`. */
  isError<Status extends Exclude<keyof Responses, Success>>(
    error: unknown,
    status: Status,
  ): error is HttpException & { statusCode: Status; body: JSONForm<Responses[Status]> };
  /** Types only, for `BodyOf` and its kin: there is no such value. */
  readonly '~types': { valid: Required<Input>; result: Data };
}

export declare namespace Method {
  /** Where a handler gives a `Response`, as a proxy does, a type argument says what JSON it holds. */
  type Proxying<Input, Data, Own> = <Proxied = Data>(
    ...input: Arguments<Sent<Input> & Settings<Own, NoInfer<Proxied>> & Partial<Own>>
  ) => Promise<NoInfer<Proxied>>;
}

/** One argument, which may be left out when nothing in it is required. */
type Arguments<Input> = Record<never, never> extends Input ? [input?: Input] : [input: Input];

interface Settings<Own, Data> extends Omit<ClientOptions<Own, Data>, 'headers'> {
  signal?: AbortSignal;
}

/** Any header may come from the client's options, so a call needs none. */
type Sent<Input> = {
  [Name in keyof Input as Exclude<Name, 'headers'>]: Name extends 'body'
    ? Input[Name] | (Input[Name] extends undefined ? never : FormDataLike)
    : Input[Name];
} & { headers?: OwnHeaders<Input> };

type OwnHeaders<Input> = Input extends { headers?: infer Declared }
  ? HeadersInit extends Declared
    ? HeaderSource
    : HeaderSource<Partial<Declared> | Headers>
  : HeaderSource;

/** A `FormData` or a `URLSearchParams`, without the many names that would crowd completions. */
interface FormDataLike {
  append(name: string, value: string): void;
}

type Located<Input> = Pick<Input, keyof Input & Exclude<Part, 'body' | 'headers'>> &
  Pick<ClientOptions, 'baseUrl'>;

/** A method of `(req, params)` names its parameters. One with decorated parameters takes any. */
type MethodInput<Member> = Member extends (req: infer Req, params: infer Params) => unknown
  ? [Req, Params] extends [Request, Record<string, string | undefined>]
    ? PlainInput<Params>
    : LooseInput
  : LooseInput;

type LooseInput = { body?: unknown; query?: object; params?: object };

type PlainInput<Params> = { body?: unknown; query?: object } & (object extends Params
  ? { params?: Record<string, string> }
  : { params: Params });

type Success = 200 | 201 | 202 | 203 | 204 | 205 | 206 | 207 | 208 | 226;

/** The successes of a handler that has `responses`. Those that are not JSON arrive as they are. */
type Result<Types extends HandlerTypes, Raw = NotJSON<Types['declared']> & Success> =
  | ([Raw & (200 | 201)] extends [never] ? Received<Types['result']> : never)
  | Received<Types['responses'][Exclude<keyof Types['responses'] & Success, Raw>]>
  | ([Raw] extends [never] ? never : Response)
  | ([Exclude<keyof Types['declared'] & (204 | 205), keyof Types['responses']>] extends [never]
      ? never
      : undefined);

type JSONType = `application/${string}json${'' | `;${string}`}`;

/** The statuses whose declared media type is known not to be JSON. */
type NotJSON<Declared> = {
  [Status in keyof Declared]: Declared[Status] extends { contentType: infer Type }
    ? string extends Type
      ? never
      : Type extends JSONType
        ? never
        : Status
    : never;
}[keyof Declared];

/** The statuses whose body the client cannot tell from a proxy's page or a thrown problem. */
type Unreadable<Declared> =
  | NotJSON<Declared>
  | {
      [Status in keyof Declared]: Declared[Status] extends {
        contentType: 'application/problem+json';
      }
        ? Status
        : never;
    }[keyof Declared];

type Received<Value> = Value extends Response | Blob | Bytes
  ? Response
  : Value extends AsyncIterable<infer Item>
    ? Streamed<Item>
    : JSONForm<Value>;

type Bytes = ArrayBuffer | ArrayBufferView;

/** A stream of bytes is the content of a file. `any` and `never` would pass for bytes too. */
type Streamed<Item> = unknown extends Item
  ? Stream<JSONForm<Item>>
  : [Item] extends [never]
    ? Stream<never>
    : [Item] extends [Bytes]
      ? Response
      : Stream<JSONForm<Item>>;
