import { createApi } from 'samewise/server';
import { serve } from 'srvx';
import { countdown, signUp, upload } from './handlers.js';
import { showTour } from './tour.js';

const flags = process.argv.slice(2);
if (flags.some((flag) => flag !== '--serve')) {
  console.error(`Unknown flags: ${flags.join(' ')}. The only flag is --serve.`);
  process.exit(2);
}
const staysUp = flags.length > 0;

const api = createApi({ modules: { signUp, more: { upload, countdown } } });
const port = Number(process.env.PORT ?? 0);
const server = await serve({ fetch: api.fetch, hostname: '127.0.0.1', port, silent: true }).ready();
const { origin } = new URL(String(server.url));
console.log(`Samewise is serving on ${origin}`);

if (staysUp) {
  const json = "-H 'content-type: application/json'";
  console.log(`
Try these, with /valibot, /arktype or /dto in place of /zod. Ctrl+C stops the server.

  curl ${origin}/zod ${json} -d '{"email":"ann@example.com","age":30}'
  curl ${origin}/zod ${json} -d '{"email":"ann","age":12}'
  curl ${origin}/upload -F file=@README.md -F isPublic=on
  curl -N '${origin}/countdown?from=5'
  curl -N ${origin}/countdown -H 'accept: text/event-stream'
`);
} else {
  await showTour(origin);
  await server.close(true);
}
