import type { Manifest } from '@samewise/contract';
import type { Issue, JSONSchemas } from '@samewise/core';

/** The options of a client, and of a call. `Own` holds those that the user adds. */
export interface ClientOptions<Own = unknown, Data = unknown> {
  /** The server's origin, to which the API's prefix is added. Default: the page's own. */
  baseUrl?: string | URL;
  /** Sent with every call. A function is asked each time, so that it can refresh a token. */
  headers?: Source<HeaderValues>;
  /** Default: the global `fetch`. */
  fetch?: (url: string, init: RequestInit) => Response | Promise<Response>;
  /** Further settings for `fetch`, such as `credentials`. */
  init?: Omit<RequestInit, 'method' | 'headers' | 'body' | 'signal'>;
  /** Checks a request before it is sent, and throws to refuse it. */
  validateOnClient?: (input: Parts, schemas: JSONSchemas) => void | Promise<void>;
  /** Leaves validation to the server. */
  disableClientValidation?: boolean;
  /** The longest line of a stream. Default: 16 MiB. */
  maxLineBytes?: number;
  /** Sees every success. The call resolves to what it returns. */
  transformResponse?(data: Data, options: Merged<Own>, response: Response): Data | Promise<Data>;
  /** Sees every failure, also in mid-stream. The call still throws. */
  onError?(error: unknown, options: Merged<Own>): unknown;
}

export type ManifestRoute = Manifest['modules'][string][string];

export type Part = Issue['in'];

/** What a call sends. */
export type Parts = Partial<Record<Part, unknown>>;

/** A call's input over its client's options. */
export type CallOptions = Merged<unknown>;

// Not exported, so that a user's declarations can spell it out.
type Merged<Own> = Omit<ClientOptions<Own>, 'headers'> &
  Parts & { signal?: AbortSignal } & Partial<Own>;

export type HeaderSource<Values = HeaderValues> = Source<Values>;

// Not exported, so that a user's declarations can spell it out.
type Source<Values> = Values | (() => Values | undefined | Promise<Values | undefined>);

type HeaderValues = HeadersInit | Record<string, HeaderValue | readonly HeaderValue[]>;

type HeaderValue = string | number | boolean | bigint | Date | undefined;
