import { createClient } from '@samewise/client';
import { procedure } from '@samewise/core';
import { createApi } from '@samewise/server';

const users = {
  list: procedure({ route: 'GET /users', handle: () => [] }), // in an object
};

class Posts {
  static count = procedure({ route: 'GET /count', handle: () => 1 }); // a static member
  find(_req: Request): void {} // a plain method
}

class Tags {
  all = procedure({ route: 'GET /tags', handle: () => [] }); // on an instance
}

const api = createApi({ modules: { users, posts: Posts, tags: new Tags() } });
const client = createClient<typeof api>(api.manifest());

client.users.list();
client.posts.count();
client.posts.find();
client.tags.all();
