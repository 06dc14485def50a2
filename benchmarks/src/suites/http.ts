import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import autocannon from 'autocannon';
import { leadWith } from '../discover.js';
import { check, IS_QUICK, interleave, type Table } from '../measure.js';
import { HEADERS } from '../request/exchange.js';
import type { Exchange } from '../request/workload.js';

interface Server {
  name: string;
  port: number;
  exchange: Exchange;
}

export async function run(): Promise<Table[]> {
  // vovk assigns to a request's methods, which this Node adapter does not allow.
  const files = readdirSync(new URL('../request/contenders', import.meta.url))
    .filter((file) => file !== 'vovk.js')
    .concat('fastify');
  const children = files.map((file) =>
    fork(new URL('../request/server.js', import.meta.url), [file]),
  );
  try {
    const servers = await Promise.all(
      children.map(async (child) => (await once(child, 'message'))[0] as Server),
    );
    if (!IS_QUICK) for (const server of servers) await load(server, 3);
    const title = 'A request, over loopback HTTP';
    return [await interleave(title, 'requests/s', leadWith('Hono', servers), load, 21)];
  } finally {
    for (const child of children) child.kill();
  }
}

async function load({ name, port, exchange }: Server, seconds = 1): Promise<number> {
  const result = await autocannon({
    url: `http://127.0.0.1:${port}${exchange.path}`,
    method: 'POST',
    headers: HEADERS,
    body: exchange.body,
    expectBody: exchange.answer,
    connections: 32,
    duration: seconds,
  });
  check(`${name}, counting wrong answers,`, result.errors + result.non2xx + result.mismatches, 0);
  return result.requests.total / result.duration;
}
