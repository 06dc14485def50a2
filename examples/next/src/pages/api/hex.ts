import { setTimeout as sleep } from 'node:timers/promises';
import { reply } from 'samewise';
import { toNodeHandler } from 'samewise/node';
import { withZod } from 'samewise/zod';
import { z } from 'zod';

// Next's body parser reads every body as text, so a route that takes a file turns it off.
export const config = { api: { bodyParser: false } };

export default toNodeHandler(
  withZod({
    route: 'POST /api/hex',
    contentType: '*/*',
    query: z.object({ pause: z.int().min(0).max(60_000).default(0) }),
    body: z.file(),
    limits: { bodyBytes: 4096 },
    handle: ({ valid: { body, query }, signal }) =>
      reply(200, dump(body, query.pause, signal), { headers: { 'content-type': 'text/plain' } }),
  }),
);

async function* dump(file: Blob, pause: number, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  const bytes = Buffer.from(await file.arrayBuffer());
  for (let at = 0; at < bytes.length; at += 16) {
    if (at > 0) await sleep(pause, undefined, { signal });
    yield Buffer.from(`${bytes.toString('hex', at, at + 16)}\n`);
  }
}
