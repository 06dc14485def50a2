// Serves one contender on loopback, in a process of its own, and tells its parent the port.
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import Fastify from 'fastify';
import {
  serializerCompiler,
  validatorCompiler,
  type ZodTypeProvider,
} from 'fastify-type-provider-zod';
import { load } from '../discover.js';
import { compiled, EXCHANGE, type Framework, save } from './workload.js';

const [, , module = ''] = process.argv;
const host = '127.0.0.1';

if (module === 'fastify') {
  const { params, query: querystring, body, output } = compiled;
  const app = Fastify()
    .setValidatorCompiler(validatorCompiler)
    .setSerializerCompiler(serializerCompiler);
  app
    .withTypeProvider<ZodTypeProvider>()
    .post(
      '/users/:id',
      { schema: { params, querystring, body, response: { 200: output } } },
      (req) => save(req.params.id, req.query.page, req.body),
    );
  await app.listen({ host, port: 0 });
  process.send?.({ name: 'Fastify', exchange: EXCHANGE, ...(app.server.address() as AddressInfo) });
} else {
  const { name, fetch, exchange = EXCHANGE } = await load<Framework>(module, 'framework');
  serve({ fetch, hostname: host, port: 0 }, ({ port }) => process.send?.({ name, exchange, port }));
}
process.on('disconnect', () => process.exit());
