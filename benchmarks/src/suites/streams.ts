import { OpenAPIHandler } from '@orpc/openapi/fetch';
import { eventIterator, os } from '@orpc/server';
import { createApi } from 'samewise/server';
import { withZod } from 'samewise/zod';
import { z } from 'zod';
import { check, interleave, type Table } from '../measure.js';

const COUNT = 20_000;
const Item = z.object({ index: z.int(), token: z.string() });

async function* tokens(): AsyncGenerator<z.input<typeof Item>> {
  for (let index = 0; index < COUNT; index++) yield { index, token: 'word' };
}

interface Streamer {
  name: string;
  fetch(request: Request): Promise<Response | undefined>;
}

export async function run(): Promise<Table[]> {
  const ours = withZod({ route: 'GET /tokens', iteration: Item, handle: tokens });
  const theirs = new OpenAPIHandler({
    tokens: os
      .route({ method: 'GET', path: '/tokens' })
      .output(eventIterator(z.compile(Item)))
      .handler(tokens),
  });
  const streamers: Streamer[] = [
    { name: 'oRPC', fetch: async (request) => (await theirs.handle(request)).response },
    { name: 'Samewise', fetch: createApi({ modules: { tokens: { ours } } }).fetch },
  ];
  for (const streamer of streamers) await itemsPerSecond(streamer);
  return [
    await interleave(
      'Validated stream items, in process',
      'items/s',
      streamers,
      itemsPerSecond,
      15,
    ),
  ];
}

async function itemsPerSecond({ name, fetch }: Streamer): Promise<number> {
  const start = performance.now();
  const text = (await (await fetch(new Request('http://localhost/tokens')))?.text()) ?? '';
  const seconds = (performance.now() - start) / 1000;
  const items = text.match(/\{"index":\d+,"token":"word"\}/g) ?? [];
  check(name, items.filter((item, index) => JSON.parse(item).index === index).length, COUNT);
  return COUNT / seconds;
}
