import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { toNodeHandler } from 'srvx/node';
import { onTestFinished } from 'vitest';

type Fetch = (request: Request) => Response | Promise<Response>;

/** The Node adapters that handlers are tested behind. */
export const SERVERS = {
  srvx: (fetch: Fetch) => toNodeHandler(fetch),
  hono: (fetch: Fetch) => getRequestListener(fetch, { overrideGlobalObjects: false }),
};

/** Serves a handler on loopback until the test ends, and gives its origin. */
export async function listen(fetch: Fetch, name: keyof typeof SERVERS = 'srvx'): Promise<string> {
  const server = createServer(SERVERS[name]((request) => fetch(request)) as never);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

export function get(query = '', headers?: HeadersInit): Request {
  return new Request(`http://localhost/?${query}`, { headers });
}

/** A POST of a body as it is. Without `type`, it has only the type that `fetch` would give it. */
export function post(body: BodyInit | null, type?: string, headers: object = {}): Request {
  return new Request('http://localhost/', {
    method: 'POST',
    body,
    headers: { ...(type && { 'content-type': type }), ...headers },
    duplex: 'half',
  } as RequestInit);
}

export function postJSON(value: unknown): Request {
  return post(JSON.stringify(value), 'application/json');
}

export function formOf(...fields: [string, string | Blob][]): FormData {
  const form = new FormData();
  for (const [name, value] of fields) form.append(name, value);
  return form;
}

/** The status and the JSON body of an answer. */
export async function read(answer: Response | Promise<Response>) {
  const response = await answer;
  const text = await response.text();
  return { status: response.status, body: text === '' ? undefined : JSON.parse(text) };
}
