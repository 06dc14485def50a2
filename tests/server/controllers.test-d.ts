import { provide } from '@samewise/core';
import { withDto } from '@samewise/dto';
import {
  authorize,
  Body,
  bearerAuth,
  type CanActivate,
  createApi,
  type GuardContext,
  type Identity,
  Param,
  post,
  Use,
  UseGuard,
} from '@samewise/server';
import { withZod } from '@samewise/zod';
import { type } from 'arktype';
import { Container } from 'inversify';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

interface User extends Identity {
  team: number;
}
declare function verify(token: string): User | undefined;

class InTeam implements CanActivate {
  constructor(readonly team: number) {}

  async canActivate({ auth, params }: GuardContext<User>): Promise<boolean> {
    expectTypeOf(auth).toEqualTypeOf<User | undefined>();
    expectTypeOf(params).toEqualTypeOf<Record<string, string>>();
    return auth?.team === this.team;
  }
}

class Item {}

@Use(
  bearerAuth({ verify }),
  authorize(),
  provide(() => ({ db: 1 })),
  (req, next) => req.route.name && next(),
)
@UseGuard(InTeam, new InTeam(1), { canActivate: ({ auth }) => auth?.userId === 1 })
class Items {
  constructor(readonly store: Item[]) {}

  @post('{id}')
  add(
    @Param('id', z.int()) id: number,
    @Body('a', [Item]) _a: Item[],
    @Body('b', type('string')) _b: string,
  ) {
    return id;
  }
}

const container = new Container();
const api = createApi({
  modules: { items: Items },
  resolve: (Class) => container.get(Class),
  wrappers: [withZod, withDto],
});
expectTypeOf(api.modules.items.add.fn({ params: { id: 1 } })).resolves.toEqualTypeOf<number>();

// @ts-expect-error It has no canActivate.
UseGuard(Item);
// @ts-expect-error A guard says true or false.
UseGuard({ canActivate: () => 'yes' });
// @ts-expect-error The key comes first.
Body(z.string(), 'name');
