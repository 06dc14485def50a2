import { HAS_SIGNAL, type HostRequest } from '../request/host.js';

const CONTROLLER = /* @__PURE__ */ Symbol.for('samewise.disconnect');

/**
 * Takes over `request.signal`, so that it also aborts when the reader of the response leaves.
 * Not every server aborts the request then, and a caller in the same process cannot.
 */
export function watchDisconnect(
  request: Request & { [CONTROLLER]?: AbortController },
): AbortController {
  if (request[CONTROLLER]) return request[CONTROLLER];
  const controller = new AbortController();
  const { signal } = request;
  if (signal.aborted) controller.abort(signal.reason);
  else signal.addEventListener('abort', () => controller.abort(signal.reason), { once: true });
  Object.defineProperty(request, 'signal', { value: controller.signal, configurable: true });
  request[CONTROLLER] = controller;
  return controller;
}

/** Whether an error only says that the caller has left. */
export function isDisconnect(error: unknown, request: HostRequest): boolean {
  if (request[HAS_SIGNAL] === false) return false;
  const { signal } = request;
  return (
    signal.aborted &&
    (error === signal.reason || (error as Error | undefined)?.name === 'AbortError')
  );
}
