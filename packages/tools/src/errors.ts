import { HttpException } from '@samewise/core';

const thrownInProcess = /* @__PURE__ */ new WeakSet<object>();

/** Notes that an error came from a handler in this process, and not from a client. */
export function markInProcess(error: unknown): void {
  if (error instanceof HttpException) thrownInProcess.add(error);
}

/**
 * Whether an error is this process's own, and so is logged and never shown. A status that is
 * no failure's, such as the 0 of a call that a handler made, is one just as it is over HTTP.
 */
export function isInternal(error: unknown): boolean {
  if (!(error instanceof HttpException)) return true;
  return thrownInProcess.has(error) && !(error.statusCode >= 400 && error.statusCode <= 599);
}
