import { redirect } from 'next/navigation';
import { get, operation, post, prefix } from 'samewise/server';
import { withZod } from 'samewise/zod';
import { z } from 'zod';
import type { UserStore } from './user-store';

const NewUser = z.object({
  // A message of your own is shown in the browser too. The other fields have the default ones.
  name: z.string().trim().min(2, 'Tell us what to call you, in 2 letters or more').max(50),
  email: z.email(),
  age: z.int().min(18).max(150),
});
const User = NewUser.extend({ id: z.int() }).meta({ id: 'User' });

/** Zod, with a store that is injected. */
@prefix('users')
export class Users {
  constructor(private readonly store: UserStore) {}

  @get()
  @operation({ summary: 'List the users' })
  list = withZod({ output: z.array(User), handle: () => this.store.list() });

  @post()
  @operation({ summary: 'Add a user' })
  create = withZod({
    body: NewUser,
    output: User,
    status: 201,
    handle: (req) => this.store.add(req.valid.body),
  });

  @get.auto()
  @operation({ summary: 'Go to the form' })
  signUp(): never {
    redirect('/');
  }
}
