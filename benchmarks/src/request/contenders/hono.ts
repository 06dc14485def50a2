import { zValidator } from '@hono/zod-validator';
import { Hono } from 'hono';
import { compiled, type Framework, save } from '../workload.js';

const app = new Hono().post(
  '/users/:id',
  zValidator('param', compiled.params),
  zValidator('query', compiled.query),
  zValidator('json', compiled.body),
  (c) => {
    const { req } = c;
    const result = save(req.valid('param').id, req.valid('query').page, req.valid('json'));
    return c.json(compiled.output.parse(result));
  },
);

export const framework: Framework = { name: 'Hono', fetch: (request) => app.fetch(request) };
