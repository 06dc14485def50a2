// Headers that are set on a request, for whichever response it gets.

const PENDING = /* @__PURE__ */ Symbol.for('samewise.pendingHeaders');
const IS_ANSWERED = /* @__PURE__ */ Symbol.for('samewise.isAnswered');

type Holder = Request & { [PENDING]?: Headers; [IS_ANSWERED]?: boolean };

/** A failure's body is another one than the handler's. */
const DESCRIBES_BODY = /^(?:content-(?:type|length|encoding)|transfer-encoding)$/i;

/**
 * Sets a header of the response, whether that is a success or a failure. One that the response
 * has itself stands.
 *
 * @example
 * setHeader(req, 'x-request-id', crypto.randomUUID());
 */
export function setHeader(req: Request, name: string, value: string): void {
  const request: Holder = req;
  if (DESCRIBES_BODY.test(name))
    throw new TypeError(`${name} describes one body, so give it to reply(), not to setHeader().`);
  if (request[IS_ANSWERED])
    console.warn(`Samewise: the header ${name} was set after the response had begun.`);
  request[PENDING] ??= new Headers();
  if (/^(?:set-cookie|vary)$/i.test(name)) request[PENDING].append(name, value);
  else request[PENDING].set(name, value);
}

export function hasPendingHeaders(request: Holder): boolean {
  return request[PENDING] !== undefined;
}

/** Starts to take headers for a request, which a test may send more than once. */
export function expectHeaders(request: Holder): void {
  request[IS_ANSWERED] = false;
}

/** Gives a request's pending headers, once. Any that is set later comes too late. */
export function takePendingHeaders(request: Holder): Headers | undefined {
  const pending = request[PENDING];
  if (pending) request[PENDING] = undefined;
  request[IS_ANSWERED] = true;
  return pending;
}
