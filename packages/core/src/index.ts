export type { ConversionOptions, JSONSchema, Loss } from '@samewise/schema';
export type { JSONForm } from './codec/json-form.js';
export { HttpException } from './errors/http-exception.js';
export { HttpStatus } from './errors/http-status.js';
export type { Issue } from './errors/issue.js';
export {
  BadRequestException,
  ConflictException,
  ForbiddenException,
  InternalServerErrorException,
  NotFoundException,
  UnauthorizedException,
} from './errors/status-exceptions.js';
export { createStandardValidation, createWrapper, procedure } from './handler/create-handler.js';
export type { SchemaInput, SchemaOutput } from './handler/infer.js';
export type { Middleware } from './handler/middleware.js';
export { provide } from './handler/provide.js';
export type {
  BodyOf,
  Handler,
  IterationOf,
  JSONSchemas,
  OutputOf,
  ParamsOf,
  QueryOf,
  ValidRequest,
} from './handler/types.js';
export type { Wrapper } from './handler/wrapper.js';
export { toDownloadResponse } from './response/download.js';
export { setHeader } from './response/pending-headers.js';
export { type Reply, reply } from './response/reply.js';
export { setCookie } from './response/set-cookie.js';
