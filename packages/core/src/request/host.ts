// What the request of `samewise/node` offers, so that the platform's objects need not be made.

export const READ_BODY: unique symbol = /* @__PURE__ */ Symbol.for('samewise.readBody');
export const RESPOND: unique symbol = /* @__PURE__ */ Symbol.for('samewise.respond');
export const HAS_SIGNAL: unique symbol = /* @__PURE__ */ Symbol.for('samewise.hasSignal');
/** Marks an error that says why a body cannot be read. Any other means that the body broke off. */
export const BODY_ERROR: unique symbol = /* @__PURE__ */ Symbol.for('samewise.bodyError');

export interface HostRequest extends Request {
  /**
   * Reads the body with no stream, and resolves to nothing once it is past the limit. It returns
   * nothing if the body can only be read from `body`.
   */
  [READ_BODY]?(limit: number): Promise<ReturnType<Uint8Array['slice']> | undefined> | undefined;
  /** Makes a response that goes to the socket as it is. `headers` may be just a `Content-Type`. */
  [RESPOND]?(text: string | null, status: number, headers?: Headers | string): Response;
  /** `false` while no one has read `signal`. */
  readonly [HAS_SIGNAL]?: boolean;
}
