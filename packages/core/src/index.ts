export { HttpException } from './errors/http-exception.js';
export { HttpStatus } from './errors/http-status.js';
export type { Issue } from './errors/issue.js';
export { createStandardValidation, procedure } from './handler/create-handler.js';
export type { Middleware } from './handler/middleware.js';
export type {
  BodyOf,
  Handler,
  IterationOf,
  JSONSchemas,
  OutputOf,
  ParamsOf,
  QueryOf,
  ValidRequest,
  Wrapper,
} from './handler/types.js';
export type { JSONSchema } from './json-schema/model.js';
export type { ConversionOptions, Loss } from './json-schema/options.js';
export { toDownloadResponse } from './response/download.js';
export { type Reply, reply } from './response/reply.js';
