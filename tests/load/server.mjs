// The server under stress, on the built package. It reports to the process that forked it.
import { serve } from '@hono/node-server';
import { createApi } from 'samewise/server';
import { withZod } from 'samewise/zod';
import { z } from 'zod';

const state = { openStreams: 0, unhandled: [], faults: [] };
process.on('unhandledRejection', (reason) => state.unhandled.push(String(reason)));
process.on('disconnect', () => process.exit());

const anything = z.unknown();
const handlers = {
  any: withZod({
    route: 'POST /any',
    contentType: ['application/json', 'application/octet-stream'],
    isForm: true,
    body: anything,
    handle: () => 'read',
  }),
  strings: withZod({ route: 'POST /strings', body: z.array(z.string()), handle: () => 'read' }),
  double: withZod({
    route: 'POST /double/{id}',
    params: z.object({ id: z.int() }),
    body: z.object({ n: z.number() }),
    handle: (req, { id }) => ({ id, n: req.valid.body.n * 2 }),
  }),
  count: withZod({
    route: 'GET /count',
    query: z.object({ to: z.number() }),
    iteration: z.int(),
    async *handle(req) {
      state.openStreams++;
      try {
        for (let n = 0; n < req.valid.query.to; n++)
          yield await new Promise((go) => setImmediate(go, n));
      } finally {
        state.openStreams--;
      }
    },
  }),
};
const onError = (error) => void (error?.statusCode < 500 || state.faults.push(String(error)));
const { fetch } = createApi({ modules: { handlers }, onError });

serve({ fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => process.send({ port }));
process.on('message', async () => {
  // Finalizers run between collections, and free more.
  for (let pass = 0; pass < 3; pass++)
    await new Promise((go) => setTimeout(go, 20, globalThis.gc()));
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  process.send({ ...state, liveBytes: heapUsed + arrayBuffers });
});
