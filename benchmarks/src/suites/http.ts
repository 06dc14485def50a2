import { type ChildProcess, fork } from 'node:child_process';
import autocannon from 'autocannon';
import { leadWith, modulesIn } from '../discover.js';
import { check, IS_QUICK, interleave, type Table } from '../measure.js';
import { checkRefusals, HEADERS } from '../request/exchange.js';
import type { Exchange } from '../request/workload.js';

interface Server {
  name: string;
  port: number;
  exchange: Exchange;
}

export async function run(): Promise<Table[]> {
  // vovk assigns to a request's methods, which this Node adapter does not allow.
  const modules = modulesIn('request/contenders')
    .filter((module) => !module.endsWith('/vovk'))
    .concat('fastify');
  const children = modules.map((module) =>
    fork(new URL('../request/server.js', import.meta.url), [module]),
  );
  try {
    const servers = await Promise.all(children.map(started));
    for (const { name, port, exchange } of servers)
      await checkRefusals({ name, fetch, exchange }, `http://127.0.0.1:${port}`);
    if (!IS_QUICK) for (const server of servers) await load(server, 3);
    const title = 'A request, over loopback HTTP';
    return [await interleave(title, 'requests/s', leadWith('Hono', servers), load, 21)];
  } finally {
    for (const child of children) child.kill();
  }
}

function started(child: ChildProcess): Promise<Server> {
  return new Promise((resolve, reject) => {
    child.once('message', (server) => resolve(server as Server));
    child.once('exit', () => reject(new Error(`${child.spawnargs.at(-1)} did not start.`)));
  });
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
