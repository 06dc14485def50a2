/** Writes an API of some modules with some handlers each, and a typed call to every handler. */
type Program = (modules: number, handlers: number) => string;

const times = (count: number, write: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => write(index)).join('\n');

// Every handler has a field of its own, so that no type is shared by accident.
const field = (m: number, h: number): string => `f${m}_${h}`;
const body = (m: number, h: number): string =>
  `z.object({ ${field(m, h)}: z.string(), age: z.number() })`;
const output = (m: number, h: number): string => `z.object({ ${field(m, h)}: z.string() })`;
const sent = (m: number, h: number): string => `{ ${field(m, h)}: 'a', age: 1 }`;
const PARAMS = 'z.object({ id: z.string() })';

/** Uses each result, so that its type has to be worked out. */
function calls(modules: number, handlers: number, call: (m: number, h: number) => string): string {
  return times(
    modules,
    (m) =>
      `export async function use${m}() {\n${times(handlers, (h) => `(${call(m, h)}).${field(m, h)}.trim();`)}\n}`,
  );
}

export const PROGRAMS: Record<string, Program> = {
  Samewise: (modules, handlers) => `
    import { createClient } from 'samewise/client';
    import { createApi } from 'samewise/server';
    import { withZod } from 'samewise/zod';
    import { z } from 'zod';
    ${times(
      modules,
      (m) =>
        `const m${m} = { ${times(
          handlers,
          (h) => `h${h}: withZod({
      route: 'POST /m${m}/h${h}/{id}', params: ${PARAMS}, body: ${body(m, h)}, output: ${output(m, h)},
      handle: (req, { id }) => ({ ${field(m, h)}: req.valid.body.${field(m, h)} + id }) }),`,
        )} };`,
    )}
    const api = createApi({ modules: { ${times(modules, (m) => `m${m},`)} } });
    const client = createClient<typeof api>(api.manifest());
    ${calls(modules, handlers, (m, h) => `await client.m${m}.h${h}({ params: { id: '1' }, body: ${sent(m, h)} })`)}`,

  oRPC: (modules, handlers) => `
    import { os, type RouterClient } from '@orpc/server';
    import { z } from 'zod';
    ${times(
      modules,
      (m) =>
        `const m${m} = { ${times(
          handlers,
          (h) => `h${h}: os
      .route({ method: 'POST', path: '/m${m}/h${h}/{id}', inputStructure: 'detailed' })
      .input(z.object({ params: ${PARAMS}, body: ${body(m, h)} })).output(${output(m, h)})
      .handler(({ input }) => ({ ${field(m, h)}: input.body.${field(m, h)} + input.params.id })),`,
        )} };`,
    )}
    const router = { ${times(modules, (m) => `m${m},`)} };
    declare const client: RouterClient<typeof router>;
    ${calls(modules, handlers, (m, h) => `await client.m${m}.h${h}({ params: { id: '1' }, body: ${sent(m, h)} })`)}`,

  // One client for each module, as Hono advises for large apps.
  Hono: (modules, handlers) => `
    import { zValidator } from '@hono/zod-validator';
    import { Hono } from 'hono';
    import { hc, parseResponse } from 'hono/client';
    import { z } from 'zod';
    ${times(
      modules,
      (m) => `const m${m} = new Hono()${times(
        handlers,
        (h) => `.post('/h${h}/:id',
      zValidator('param', ${PARAMS}), zValidator('json', ${body(m, h)}),
      (c) => c.json(${output(m, h)}.parse({ ${field(m, h)}: c.req.valid('json').${field(m, h)} + c.req.valid('param').id })))`,
      )};
      const client${m} = hc<typeof m${m}>('/m${m}');`,
    )}
    ${calls(modules, handlers, (m, h) => `await parseResponse(client${m}.h${h}[':id'].$post({ param: { id: '1' }, json: ${sent(m, h)} }))`)}`,
};
