import { OpenAPIHandler } from '@orpc/openapi/fetch';
import { os } from '@orpc/server';
import { z } from 'zod';
import { Body, compiled, type Framework, Params, Query, save } from '../workload.js';

const update = os
  .route({ method: 'POST', path: '/users/{id}', inputStructure: 'detailed' })
  .input(z.compile(z.object({ params: Params, query: Query, body: Body })))
  .output(compiled.output)
  .handler(({ input }) => save(input.params.id, input.query.page, input.body));
const handler = new OpenAPIHandler({ update });

export const framework: Framework = {
  name: 'oRPC',
  fetch: async (request) => (await handler.handle(request)).response ?? Response.error(),
};
