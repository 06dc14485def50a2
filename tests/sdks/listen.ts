import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Listening {
  url: string;
  /** How many requests have come. */
  count: number;
  close(): void;
}

/** Serves on a free port of the loopback address. */
export async function listen(listener: RequestListener): Promise<Listening> {
  const server = createServer({ keepAliveTimeout: 600_000 }, (req, res) => {
    listening.count++;
    listener(req, res);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const listening: Listening = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    count: 0,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
  return listening;
}
