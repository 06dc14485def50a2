import { type ClientOptions, createClient } from '@samewise/client';
import { createApi } from '@samewise/server';
import { listen } from '../support/http.js';

/** Serves handlers on loopback, and gives their client, made from a stored manifest. */
export async function connect(handlers: object, options: ClientOptions = {}, server?) {
  const api = createApi({ prefix: '/api', modules: { handlers } });
  const baseUrl = await listen(api.fetch, server);
  const manifest = JSON.parse(JSON.stringify(api.manifest()));
  return createClient<typeof api>(manifest, { baseUrl, ...options }).handlers;
}
