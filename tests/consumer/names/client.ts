import {
  type ClientOptions,
  createClient,
  createRpcClient,
  fieldErrors,
  setValue,
} from 'samewise/client';
import type { api } from './api.js';

const manifest = { version: 1, prefix: '', modules: {} };

export const client = createClient<typeof api>(manifest);
export const rpc = createRpcClient<typeof api>('/api');
export const own = createClient<typeof api, { toast?: string }>(manifest).users.update;
export const options = (given: ClientOptions) => ({ ...given });
export const errors = fieldErrors(undefined);
export const changed = setValue({ a: 1 }, 'a', 2);
export const declared = (error: unknown) => client.users.update.isError(error, 404) && error;
