export type { ConversionOptions, JSONSchema, Loss } from '@samewise/schema';
export { HttpException } from './errors/http-exception.js';
export { HttpStatus } from './errors/http-status.js';
export type { Issue } from './errors/issue.js';
export { createStandardValidation, createWrapper, procedure } from './handler/create-handler.js';
export type { SchemaInput, SchemaOutput } from './handler/infer.js';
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
export { toDownloadResponse } from './response/download.js';
export { type Reply, reply } from './response/reply.js';
