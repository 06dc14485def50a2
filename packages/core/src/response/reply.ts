const BRAND: unique symbol = Symbol.for('samewise.reply');

/** A body with its status and headers, as `reply` makes it. */
export interface Reply<Status extends number = number, Body = unknown> {
  readonly [BRAND]: true;
  readonly status: Status;
  readonly body: Body;
  readonly init: Omit<ResponseInit, 'status'> | undefined;
}

/** Any value but a `Reply`. */
export type NoReply =
  string | number | boolean | bigint | null | undefined | (object & { [BRAND]?: never });

/**
 * Answers with a status from `responses`, or with a success that needs headers.
 *
 * @example
 * return user ? user : reply(404, { missing: id });
 */
export function reply<Status extends number, Body = undefined>(
  status: Status,
  body?: Body,
  init?: Omit<ResponseInit, 'status'>,
): Reply<Status, Body> {
  if (!Number.isInteger(status) || status < 200 || status > 599) {
    throw new RangeError(`reply() takes a status from 200 to 599, but got ${status}.`);
  }
  return { [BRAND]: true, status, body: body as Body, init };
}

export function isReply(value: unknown): value is Reply {
  return typeof value === 'object' && value !== null && BRAND in value;
}
