import { createApi } from 'samewise/server';
import { Admin } from './admin';
import { Chat } from './chat';
import { Files } from './files';
import { UserStore } from './user-store';
import { Users } from './users';

const store = new UserStore();

export const api = createApi({
  prefix: '/api',
  modules: { users: new Users(store), admin: new Admin(store), files: Files, chat: Chat },
});
