import { initTRPC } from '@trpc/server';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import { z } from 'zod';
import {
  Body,
  compiled,
  EXCHANGE,
  type Framework,
  ID,
  Params,
  Query,
  save,
  USER,
} from '../workload.js';

const t = initTRPC.create({ isDev: false });
const router = t.router({
  update: t.procedure
    .input(z.compile(z.object({ params: Params, query: Query, body: Body })))
    .output(compiled.output)
    .mutation(({ input }) => save(input.params.id, input.query.page, input.body)),
});

export const framework: Framework = {
  name: 'tRPC',
  fetch: (req) => fetchRequestHandler({ endpoint: '', req, router }),
  exchange: {
    path: '/update',
    body: JSON.stringify({ params: { id: ID }, query: { page: '2', sort: 'asc' }, body: USER }),
    answer: `{"result":{"data":${EXCHANGE.answer}}}`,
  },
};
