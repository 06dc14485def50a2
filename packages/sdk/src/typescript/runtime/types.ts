import type { HttpException } from '../../../../core/src/errors/http-exception.js';
import type { HeadersInit } from './platform.js';

/** The options of a client. A call takes them too. */
export interface ClientOptions {
  /** The server's origin, to which the API's prefix is added. */
  baseUrl?: string | URL | undefined;
  /** Sent with every call. A function is asked each time. */
  headers?: Source<HeadersInit | Record<string, HeaderValue | readonly HeaderValue[]>>;
  /**
   * One credential, or credentials by the name of their scheme. A function is asked on each call,
   * so that it can refresh a token. For HTTP Basic, a credential is `user:password`.
   */
  auth?: Source<string | Record<string, string | undefined>>;
  /** In milliseconds. For a stream or a download, it limits each wait. Default: none. */
  timeout?: number | undefined;
  /** Default: the global `fetch`. */
  fetch?: ((url: string, init: RequestInit) => Response | Promise<Response>) | undefined;
  /** Further settings for `fetch`, such as `credentials`. */
  init?: Omit<RequestInit, 'method' | 'headers' | 'body' | 'signal'> | undefined;
  /** Leaves validation to the server. */
  disableClientValidation?: boolean | undefined;
}

/** The options of a call. Its `headers` and `init` join the client's, and the others replace them. */
export interface CallOptions extends ClientOptions {
  signal?: AbortSignal | undefined;
}

/** Calls one operation. `Errors` has the bodies of its declared failures, by status. */
export interface ClientMethod<Input, Result, Errors = Record<never, never>> {
  (...input: Arguments<WithOptions<Input>>): Promise<Result>;
  /** The URL that a call would fetch, with no credential in it. */
  url(...input: Arguments<Located<Input>>): string;
  /** Whether an error is this operation's declared reply with a status. */
  isError<Status extends keyof Errors>(
    error: unknown,
    status: Status,
  ): error is HttpException & { statusCode: Status; body: Errors[Status] };
}

/** What any call is given, as the runtime sees it. */
export interface CallInput extends CallOptions {
  params?: unknown;
  query?: unknown;
  body?: unknown;
}

type Source<Value> = Value | undefined | (() => Value | undefined | Promise<Value | undefined>);

type HeaderValue = string | number | boolean | bigint | Date | undefined;

/** One argument, which may be left out when nothing in it is required. */
type Arguments<Input> = Record<never, never> extends Input ? [input?: Input] : [input: Input];

/** Declared headers have their types, and any others may stand beside them. */
type WithOptions<Input> = 'headers' extends keyof Input
  ? Omit<Input & CallOptions, 'headers'> & { headers?: Source<Open<NonNullable<Input['headers']>>> }
  : Input & CallOptions;

type Open<Declared> = Declared | (Declared & Record<string, unknown>) | Headers;

type Located<Input> = Pick<Input, keyof Input & ('params' | 'query')> &
  Pick<ClientOptions, 'baseUrl'>;
