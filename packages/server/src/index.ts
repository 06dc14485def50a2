export {
  BadRequestException,
  ConflictException,
  ForbiddenException,
  InternalServerErrorException,
  NotFoundException,
  UnauthorizedException,
} from '@samewise/core';
export type { Api } from './api.js';
export { bearerAuth, customAuth, type Identity, sessionAuth } from './authenticate.js';
export { authorize } from './authorize.js';
export { createApi } from './create-api.js';
export { createDecorator, del, get, operation, patch, post, prefix, put } from './decorators.js';
export { type CanActivate, type GuardContext, Use, UseGuard } from './guards.js';
export type { ApiOptions } from './options.js';
export { Auth, Body, Header, Param, Query, Req } from './parameter-decorators.js';
export type { Decorator } from './protocols.js';
