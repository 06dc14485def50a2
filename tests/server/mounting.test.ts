import { once } from 'node:events';
import { getRequestListener } from '@hono/node-server';
import { createApi } from '@samewise/server';
import { withZod } from '@samewise/zod';
import express from 'express';
import { Hono } from 'hono';
import { expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { listen, read } from '../support/http.js';

const [v1, v2] = ['/v1', '/v2'].map((prefix) => {
  const echo = withZod({
    route: 'POST /echo/{id}',
    body: z.object({ n: z.number() }),
    handle: (req, { id }) => [prefix, id, req.valid.body.n],
  });
  return createApi({ prefix, modules: { things: { echo } } });
});

const HOSTS = {
  Hono() {
    const app = new Hono().get('/own', (c) => c.json('own'));
    app.all('/v1/*', (c) => v1.fetch(c.req.raw));
    app.all('/v2/*', (c) => v2.fetch(c.req.raw));
    return listen(app.fetch, 'hono');
  },
  async Express() {
    const app = express();
    app.all('/v1/*path', getRequestListener(v1.fetch));
    app.all('/v2/*path', getRequestListener(v2.fetch));
    app.use(express.json()).get('/own', (_, res) => res.json('own'));
    const server = app.listen(0, '127.0.0.1');
    onTestFinished(() => server.close().closeAllConnections());
    await once(server, 'listening');
    return `http://127.0.0.1:${server.address().port}`;
  },
};

test.each(Object.keys(HOSTS))('two APIs are mounted in %s, beside its own routes', async (host) => {
  const origin = await HOSTS[host]();
  const post = (path, body) =>
    read(
      fetch(origin + path, {
        method: 'POST',
        body,
        headers: { 'content-type': 'application/json' },
      }),
    );
  expect((await post('/v1/echo/a%2Fb', '{"n":1}')).body).toEqual(['/v1', 'a/b', 1]);
  expect((await post('/v2/echo/1', '{"n":2}')).body).toEqual(['/v2', '1', 2]);
  expect((await post('/v2/echo/1', '{}')).status).toBe(400);
  expect((await read(fetch(`${origin}/own`))).body).toBe('own');
});
