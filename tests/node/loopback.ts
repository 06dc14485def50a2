import { once } from 'node:events';
import {
  createServer,
  type IncomingMessage,
  type RequestListener,
  type ServerResponse,
} from 'node:http';
import { type AddressInfo, connect, type Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { toNodeHandler } from '@samewise/node';
import { onTestFinished, vi } from 'vitest';

/** Serves a listener on loopback until the test ends, and gives its origin. */
export async function serve(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Serves a handler, and gives Node's objects of its first request, and the end of its work. */
export async function watch(served: Parameters<typeof toNodeHandler>[0]) {
  const handler = toNodeHandler(served);
  const first = deferred<{ req: IncomingMessage; res: ServerResponse; done: Promise<void> }>();
  const origin = await serve((req, res) => first.resolve({ req, res, done: handler(req, res) }));
  return { origin, first: first.promise };
}

/** Waits until a count has stood still for many turns of the event loop. */
export async function settled(count: () => number): Promise<number> {
  for (let last = -1; last !== count(); ) {
    last = count();
    for (let turn = 0; turn < 200; turn++) await nextTurn();
  }
  return count();
}

/** Opens a connection to a server of `serve`, and writes a text to it, a byte for each character. */
export function dial(origin: string, text: string): Socket {
  const socket = connect(Number(new URL(origin).port), '127.0.0.1');
  socket.on('error', () => {});
  socket.write(text, 'latin1');
  onTestFinished(() => void socket.destroy());
  return socket;
}

/** All that a connection receives until it closes. */
export function received(socket: Socket): Promise<string> {
  let text = '';
  socket.on('data', (chunk) => {
    text += chunk.toString('latin1');
  });
  return new Promise((resolve) => socket.on('close', () => resolve(text)));
}

/** Sends a request line and headers as they are written, and gives the status and the JSON. */
export async function sendRaw(origin: string, ...lines: string[]) {
  const text = await received(dial(origin, [...lines, 'Connection: close', '', ''].join('\r\n')));
  return { status: Number(text.slice(9, 12)), body: JSON.parse(/\{.*\}/s.exec(text)?.[0] ?? '0') };
}

export function post(body: BodyInit | null, type = 'application/json', headers = {}): RequestInit {
  const init = { method: 'POST', body, headers: { 'content-type': type, ...headers } };
  return { ...init, duplex: 'half' } as RequestInit;
}

/** A body that `fetch` sends in chunks, with no length. */
export function chunked(...parts: string[]): ReadableStream {
  return new Blob(parts).stream();
}

export function deferred<Value = void>() {
  let resolve!: (value: Value) => void;
  const promise = new Promise<Value>((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}

/** Silences `console.error` until the test ends, and gives its messages. */
export function loggedErrors(): string[] {
  const messages: string[] = [];
  const spy = vi.spyOn(console, 'error').mockImplementation((error) => messages.push(`${error}`));
  onTestFinished(() => spy.mockRestore());
  return messages;
}
