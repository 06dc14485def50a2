import {
  Auth,
  Body,
  type CanActivate,
  createApi,
  createDecorator,
  del,
  type GuardContext,
  get,
  Header,
  NotFoundException,
  operation,
  Param,
  patch,
  post,
  prefix,
  put,
  Query,
  Req,
  Use,
  UseGuard,
} from 'samewise/server';

export const routes = { get, post, put, patch, del };
export const decorators = [prefix('users'), operation({ summary: 'Users' })];
export const guard = createDecorator((_req, next, _role: string) => next());

@prefix('users')
export class Users {
  @get()
  @guard('admin')
  list(): string[] {
    return [];
  }
}

export const api = createApi({ modules: { users: Users } });

export const parameters = { Auth, Body, Header, Param, Query, Req };
export const parameter = Body('name');
export const owner = { canActivate: (context: GuardContext) => !context } satisfies CanActivate;
export const contextOf = (context: GuardContext) => ({ ...context });
export const guards = [UseGuard(owner), Use((_req, next) => next())];
export const missing = new NotFoundException();
