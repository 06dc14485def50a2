import type { Part } from '../errors/issue.js';
import type { Limits } from '../request/limits.js';
import type { KeepAlive } from '../response/keep-alive.js';
import type { Middleware } from './middleware.js';
import type { RouteInfo } from './mount.js';

/** Every place of a handler that has a schema of its own name. */
export type Slot = Part | 'output' | 'iteration';

/**
 * Sees every failure, also in mid-stream. A `Response`, a `reply` or an `HttpException` that it
 * returns replaces the problem. A 404 or a 405 has no `route`.
 */
export type ErrorHandler = (
  error: unknown,
  req: Request & { meta: Record<string, unknown>; route?: RouteInfo },
) => unknown;

/** The fields of an OpenAPI operation, and how the handler appears as an AI tool. */
export interface OperationFields {
  summary?: string;
  description?: string;
  operationId?: string;
  tags?: readonly string[];
  deprecated?: boolean;
  security?: readonly Record<string, readonly string[]>[];
  tool?: {
    hidden?: boolean;
    name?: string;
    successMessage?: string;
    errorMessage?: string;
    /** MCP's hints. Each replaces the one that follows from the route's method. */
    annotations?: {
      title?: string;
      readOnlyHint?: boolean;
      destructiveHint?: boolean;
      idempotentHint?: boolean;
      openWorldHint?: boolean;
    };
  };
  [field: string]: unknown;
}

/** One of a handler's `responses`, where a schema of its body does not say enough. */
export interface ResponseOptions<Schema> {
  /** For a success, the default is `output`. A failure with none is a problem, as thrown. */
  body?: Schema;
  /** The media type that is sent, unless a `reply` sets one. Default: JSON. */
  contentType?: `${string}/${string}` | (string & {});
  description?: string;
  /** An object schema of the headers that a caller can expect. They are documented, not checked. */
  headers?: Schema;
}

// Not exported, so that a user's declarations can spell it out.
type CorsOptions = {
  /** Such as `https://example.com`. Default: `'*'`. */
  origin?: string | readonly string[] | ((origin: string) => boolean);
  /** Allows cookies. It needs an `origin`. */
  credentials?: boolean;
  /** Default: whichever the browser asks for. */
  allowHeaders?: readonly string[];
  /** The response headers that a page may read. `Content-Disposition` always is one. */
  exposeHeaders?: readonly string[];
  /** How many seconds a browser may keep the answer to a preflight. */
  maxAge?: number;
};

/** The options that play no part in a handler's type. */
export interface Settings {
  /** The status of a success. Default: 200, or 204 when there is no value. */
  status?: number;
  /** The media types of `body`. Default: JSON alone, so that another site's form cannot post. */
  contentType?: string | readonly string[];
  /** Accepts multipart and urlencoded bodies. */
  isForm?: boolean;
  /** Who may call from another origin, in place of the API's `cors`. `true` is anyone. */
  cors?: boolean | CorsOptions;
  operation?: OperationFields;
  limits?: Limits;
  /** How a quiet stream is kept open; `false` for not at all. */
  keepAlive?: KeepAlive | false;
  onError?: ErrorHandler;
  /** What is documented but not checked; `true` for everything. */
  skipValidation?: boolean | readonly (Slot | 'responses')[];
}

/** A handler's options, without their types. */
export interface Options extends Settings, Partial<Record<Slot, unknown>> {
  route?: string;
  responses?: Record<number, unknown>;
  use?: Middleware | readonly Middleware[];
  handle(req: Request, params: unknown): unknown;
}
