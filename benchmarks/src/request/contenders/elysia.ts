import { Elysia } from 'elysia';
import { compiled, type Framework, save } from '../workload.js';

const { output: response, ...input } = compiled;

const app = new Elysia({ precompile: true })
  .post('/users/:id', ({ params, query, body }) => save(params.id, query.page, body), {
    ...input,
    response,
  })
  .compile();

export const framework: Framework = { name: 'Elysia', fetch: app.fetch };
