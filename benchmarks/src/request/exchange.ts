import { type Contender, check } from '../measure.js';
import { EXCHANGE, type Framework } from './workload.js';

export const HEADERS: Record<string, string> = { 'content-type': 'application/json' };

/** A whole exchange in process: it makes the request, and reads and checks the answer. */
export async function inProcess({
  name,
  fetch,
  exchange = EXCHANGE,
}: Framework): Promise<Contender> {
  const url = `http://localhost${exchange.path}`;
  const send = (body: string): Response | Promise<Response> =>
    fetch(new Request(url, { method: 'POST', headers: HEADERS, body }));
  const refusal = await send(exchange.body.replace('@', ''));
  check(`${name}, to a bad body,`, Math.floor(refusal.status / 100), 4);
  return {
    name,
    run: async () => check(name, await (await send(exchange.body)).text(), exchange.answer),
  };
}
