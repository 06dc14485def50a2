import type { IncomingMessage, ServerResponse } from 'node:http';

/** Calls back if the connection closes before the whole response has left, or already has. */
export function onDisconnect(req: IncomingMessage, res: ServerResponse, leave: () => void): void {
  if (res.writableFinished) return;
  if (res.destroyed || req.socket.destroyed) {
    leave();
    return;
  }
  // A response that waits behind another on its connection has no socket yet, and is told nothing.
  const source = res.socket ? res : req.socket;
  source.once('close', leave);
  res.once('finish', () => source.off('close', leave));
}

/** Ends a response so that the caller cannot take it for whole. */
export function cut(res: ServerResponse): void {
  try {
    // HTTP/1.0 has no chunks, so there an orderly close is how a whole body ends.
    if (res.req.httpVersion === '1.0') res.socket?.resetAndDestroy();
  } catch {
    // Only a plain TCP socket can be reset.
  }
  res.destroy();
}
