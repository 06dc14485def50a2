import { createServer, type IncomingMessage } from 'node:http';
import { procedure } from '@samewise/core';
import { createApi } from '@samewise/server';
import express from 'express';
import { expectTypeOf } from 'vitest';
import { toNodeHandler } from './index.js';

const handler = procedure({ route: 'GET /a', handle: () => 1 });
const api = createApi({ modules: { a: { handler } } });

createServer(toNodeHandler(api));
createServer(toNodeHandler(api.fetch));
express().use('/api', toNodeHandler(api)).get('/:id', toNodeHandler(handler));

toNodeHandler((request, { req }) => {
  expectTypeOf(request).toEqualTypeOf<Request>();
  expectTypeOf(req).toEqualTypeOf<IncomingMessage>();
  return new Response();
});

// What needs Express's request is served by Express alone.
const needsExpress = createApi({
  modules: { a: { handler } },
  meta: (_, { req }: { req: express.Request }) => ({ ip: req.ip }),
});
express().use(toNodeHandler(needsExpress));
// @ts-expect-error
createServer(toNodeHandler(needsExpress));

// @ts-expect-error
toNodeHandler(() => ({ a: 1 }));
