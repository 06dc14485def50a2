import type { Issue } from './issue.js';

const BRAND = /* @__PURE__ */ Symbol.for('samewise.HttpException');

/**
 * A failure with an HTTP status. A handler throws it to answer; a client, to report the answer.
 *
 * @example
 * throw new HttpException(429, 'Slow down', undefined, { headers: { 'retry-after': '30' } });
 */
export class HttpException extends Error {
  override name = 'HttpException';
  /** `0` means that no answer came from the server. */
  declare readonly statusCode: number;
  /** What was wrong with the request, where validation refused it. */
  declare issues: Issue[];
  /** The headers to send with it. Where this reports an answer, the headers of that. */
  declare readonly headers: Headers;
  /** The body of the answer, where this reports one. */
  declare body?: unknown;

  /** A `cause` that is plain data is sent to the caller. Any other stays on the server. */
  constructor(
    statusCode: number,
    message: string,
    cause?: unknown,
    options?: { headers?: HeadersInit | undefined; issues?: readonly Issue[] },
  ) {
    super(message, cause === undefined ? undefined : { cause });
    this.statusCode = statusCode;
    this.issues = [...(options?.issues ?? [])];
    this.headers = new Headers(options?.headers);
  }

  get [BRAND](): true {
    return true;
  }

  /** Holds across copies of this package, which bundlers do make. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` tells a subclass from this class
    return this === HttpException ? BRAND in Object(value) : super[Symbol.hasInstance](value);
  }
}

/** Marks an exception whose headers came with an answer, and so are not for sending on. */
export const RECEIVED: unique symbol = Symbol.for('samewise.received');
