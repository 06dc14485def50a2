import { IsInt, Min } from 'class-validator';
import { HttpException, HttpStatus } from 'samewise';
import { withDto } from 'samewise/dto';
import { createDecorator, del, operation, prefix } from 'samewise/server';
import type { UserStore } from './user-store';

/** A real app would verify the token. */
const bearer = createDecorator((req, next, token: string) => {
  if (req.headers.get('authorization') === `Bearer ${token}`) return next();
  throw new HttpException(HttpStatus.UNAUTHORIZED, 'Send a valid bearer token');
});

class UserId {
  @IsInt() @Min(1) id!: number;
}

/** class-validator, behind a guard. */
@prefix('admin')
@bearer('example')
export class Admin {
  constructor(private readonly store: UserStore) {}

  @del('users/{id}')
  @operation({ summary: 'Remove a user', description: 'Needs `Authorization: Bearer example`.' })
  removeUser = withDto({
    params: UserId,
    handle: (_, { id }) => {
      if (!this.store.remove(id))
        throw new HttpException(HttpStatus.NOT_FOUND, `There is no user ${id}`);
    },
  });
}
