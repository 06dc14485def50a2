import {
  createApi,
  createDecorator,
  del,
  get,
  operation,
  patch,
  post,
  prefix,
  put,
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
