import type { Handler, HttpException, OutputOf } from '@samewise/core';
import type { Arguments } from '@samewise/core/internal';
import type { JSONForm } from './json-form.js';
import type { ClientOptions, HeaderSource, Part } from './options.js';
import type { Stream } from './stream.js';

// Each mapped type here keeps or drops keys and renames none, so that an editor follows a method
// back to its handler. A method's types are worked out only where it is used.

/** The client of an API: a method for each handler, by module. */
export type Client<Api extends { '~modules': unknown }, Own = object> = Modules<
  Api['~modules'],
  Own
>;

type Modules<All, Own> = {
  readonly [Name in keyof All]: All[Name] extends abstract new (
    ...args: never
  ) => infer Instance
    ? Methods<All[Name], Own> & Methods<Instance, Own>
    : Methods<All[Name], Own>;
};

type Methods<Module, Own> = {
  readonly [Name in keyof Module as Module[Name] extends Routable ? Name : never]: MethodOf<
    Module[Name],
    Own
  >;
};

/** A wrapped handler, or a method that could take a request. As a method, it may ask for more. */
type Routable = { '~types': unknown } | { handle(req: Request, params: never): unknown }['handle'];

type MethodOf<Member, Own> = Member extends { '~types': infer Types extends HandlerTypes }
  ? Types['declared'] extends undefined
    ? Method<Types['input'], Received<Types['result']>, Types['responses'], Own>
    : Method<
        Types['input'],
        Result<Types>,
        Omit<Types['responses'], Unreadable<Types['declared']>>,
        Own
      >
  : Member extends (req: never, params: infer Params) => unknown
    ? Method<PlainInput<Params>, Received<OutputOf<Unchecked<Member>>>, object, Own>
    : never;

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
}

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
