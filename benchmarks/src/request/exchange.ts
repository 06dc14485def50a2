import { type Contender, check } from '../measure.js';
import { EXCHANGE, type Framework, ID } from './workload.js';

export const HEADERS: Record<string, string> = { 'content-type': 'application/json' };

/** For each part of the request, a text in it that makes it invalid when it is replaced. */
const VITAL = { path: ID, query: 'asc', body: '@' };

/** Throws unless a framework validates every part. */
export async function checkRefusals(
  { name, fetch, exchange = EXCHANGE }: Framework,
  origin: string,
): Promise<void> {
  for (const [part, text] of Object.entries(VITAL)) {
    const url = origin + exchange.path.replace(text, 'x');
    const body = exchange.body.replace(text, 'x');
    const refusal = await fetch(new Request(url, { method: 'POST', headers: HEADERS, body }));
    await refusal.text();
    check(`${name}, to a bad ${part},`, `${Math.floor(refusal.status / 100)}xx`, '4xx');
  }
}

/** A whole exchange in process: it makes the request, and reads and checks the answer. */
export async function inProcess(framework: Framework): Promise<Contender> {
  await checkRefusals(framework, 'http://localhost');
  const { name, fetch, exchange = EXCHANGE } = framework;
  const { path, body, answer } = exchange;
  const url = `http://localhost${path}`;
  return {
    name,
    async run() {
      const response = await fetch(new Request(url, { method: 'POST', headers: HEADERS, body }));
      check(name, response.status, 200);
      check(name, await response.text(), answer);
    },
  };
}
