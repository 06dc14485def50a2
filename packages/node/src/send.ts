import { type ServerResponse, STATUS_CODES } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { HttpException } from '@samewise/core';
import { cut, onDisconnect } from './connection.js';
import type { IncomingBody } from './incoming-body.js';
import { type Fields, LazyHeaders } from './lazy-headers.js';
import { LazyResponse } from './lazy-response.js';

/** Compression middleware holds back what is written until `flush`. */
type Outgoing = ServerResponse & { flush?: () => void };

/** Writes a response. It throws only while another can still be sent, and never rejects. */
export function send(
  response: Response,
  res: Outgoing,
  incoming: IncomingBody,
): Promise<void> | undefined {
  const text = LazyResponse.textOf(response);
  if (res.headersSent) {
    // Something else has answered, such as a timeout middleware.
    if (text === undefined) cancel(response);
    return undefined;
  }
  if (text !== undefined) return sendText(response, text, res, incoming);

  const { body } = response;
  if (response.bodyUsed || body?.locked)
    throw new TypeError('The body of the response was read before it was sent. Read a clone().');
  try {
    const fields = toFields(response.headers);
    // Only the answer to a HEAD may tell the length of a body that it does not have.
    if (!body && res.req.method !== 'HEAD') setLength(fields, response.status, 0);
    writeHead(res, response, fields);
    res.strictContentLength = 'content-length' in fields;
  } catch (error) {
    cancel(response);
    throw error;
  }
  if (body && res.req.method !== 'HEAD') return sendStream(body, res, incoming);
  cancel(response);
  return end(res, incoming);
}

function sendText(
  response: Response,
  text: string | null,
  res: Outgoing,
  incoming: IncomingBody,
): Promise<void> | undefined {
  const plain = LazyHeaders.fieldsOf(response.headers as unknown as LazyHeaders);
  const fields = plain ? { ...plain } : toFields(response.headers);
  setLength(fields, response.status, text === null ? 0 : Buffer.byteLength(text));
  writeHead(res, response, fields);
  if (text === null || res.req.method === 'HEAD') return end(res, incoming);
  // Node writes the head in the encoding of a text that follows it, which suits only ASCII.
  return end(res, incoming, plain ? text : Buffer.from(text));
}

async function sendStream(
  body: ReadableStream<Uint8Array>,
  res: Outgoing,
  incoming: IncomingBody,
): Promise<void> {
  const reader = body.getReader();
  let hasLeft = false;
  let resume = (): void => {};
  onDisconnect(res.req, res, () => {
    hasLeft = true;
    reader.cancel().catch(() => {});
    resume();
  });
  // A turn later, or a quick source and a quick caller would keep every other request waiting.
  res.on('drain', () => setImmediate(resume));
  // The head leaves with the first chunk, unless that is slow to come.
  const flushing = setImmediate(() => res.flushHeaders());
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      clearImmediate(flushing);
      const hasRoom = res.write(next.value);
      res.flush?.();
      if (hasRoom || hasLeft) continue;
      await new Promise<void>((resolve) => {
        resume = resolve;
      });
    }
    clearImmediate(flushing);
    if (!hasLeft) await end(res, incoming);
  } catch (error) {
    reader.cancel(error).catch(() => {});
    // A handler's stream fails with an `HttpException`, once it has reported the cause.
    if (!hasLeft && !(error instanceof HttpException)) console.error(error);
    // What has been written leaves first.
    await nextTurn();
    cut(res);
  }
}

function end(
  res: Outgoing,
  incoming: IncomingBody,
  last?: string | Uint8Array,
): Promise<void> | undefined {
  const discarding = incoming.discard();
  if (!discarding || res.shouldKeepAlive) {
    res.end(last);
    return undefined;
  }
  // Node closes such a connection at the end, which would reset a caller that is still sending.
  if (last === undefined) res.flushHeaders();
  else res.write(last);
  res.flush?.();
  return discarding.then(() => void res.end()).catch(() => cut(res));
}

/** A header that was set on `res` stays unless the response has it. Cookies and `Vary` add up. */
function writeHead(res: Outgoing, { status, statusText }: Response, fields: Fields): void {
  const { 'set-cookie': cookies, vary } = fields;
  if (cookies) fields['set-cookie'] = [...earlier(res, 'set-cookie'), cookies].flat();
  if (vary) fields.vary = [...earlier(res, 'vary'), vary].join(', ');
  if (!fields['content-length'] && res.hasHeader('content-length'))
    res.removeHeader('content-length');
  try {
    res.writeHead(status, statusText || (STATUS_CODES[status] ?? ''), fields);
  } catch (error) {
    // Node refuses some values that `Headers` takes. The failure must not carry the others.
    for (const name in fields) if (res.hasHeader(name)) res.removeHeader(name);
    throw error;
  }
}

function earlier(res: Outgoing, name: string): string[] {
  return [res.getHeader(name) ?? []].flat().map(String);
}

function toFields(headers: Headers): Fields {
  const fields: Fields = Object.fromEntries(headers);
  if (fields['set-cookie'] !== undefined) fields['set-cookie'] = headers.getSetCookie();
  return fields;
}

function setLength(fields: Fields, status: number, length: number): void {
  if (status === 204 || status === 304) return;
  fields['content-length'] = String(length);
  if (fields['transfer-encoding']) delete fields['transfer-encoding'];
}

function cancel({ body }: Response): void {
  body?.cancel().catch(() => {});
}
