export { HttpException, type JSONForm } from '@samewise/core';
export { createClient } from './create-client.js';
export { createRpcClient } from './create-rpc-client.js';
export { fieldErrors } from './field-errors.js';
export type { ClientOptions } from './options.js';
export type { Combine, Paths, PathValue, Prettify } from './paths.js';
export { setValue } from './set-value.js';
export type { Stream } from './stream.js';
export type { Client, Method } from './types.js';
