import {
  Auth,
  authorize,
  Body,
  bearerAuth,
  type CanActivate,
  createApi,
  createDecorator,
  customAuth,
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
  sessionAuth,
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

export const bearer = bearerAuth({ verify: (token) => ({ userId: token, roles: [], team: 1 }) });
export const session = sessionAuth({ cookie: 'id', getSession: () => undefined });
export const custom = customAuth(() => ({ userId: 1, roles: ['admin'] }));
export const admin = authorize({ roles: ['admin'] });
export const hosted = createApi({
  modules: { a: { users: Users } },
  meta: (_, env: string) => ({ env }),
});
