// Serves the bundled API with the runtime's own server, and prints the port.
import api from './dist/api.js';

const options = { hostname: '127.0.0.1', port: 0 };
const announce = ({ port }) => console.log(`${port}`);

if (globalThis.Bun) announce(Bun.serve({ ...options, fetch: api.fetch }));
else if (globalThis.Deno) Deno.serve({ ...options, onListen: announce }, api.fetch);
else (await import('@hono/node-server')).serve({ ...options, fetch: api.fetch }, announce);
