import { withDto } from '@samewise/dto';
import { Exclude, Expose, instanceToPlain, Transform, Type } from 'class-transformer';
import { Allow, IsDate, IsInt, IsOptional, IsString, ValidateNested } from 'class-validator';
import { expect, test, vi } from 'vitest';

class Profile {
  @IsString() bio: string;
}

class User {
  @Expose({ name: 'first_name' }) @IsString() firstName: string;
  @Exclude({ toPlainOnly: true }) @IsString() password: string;
  @IsOptional() @IsDate() born?: Date;
  @ValidateNested() @Type(() => Profile) profile?: Profile;
  salt = 'secret';
}

const ROW = {
  firstName: 'Ann',
  password: 'p',
  born: new Date(0),
  profile: { bio: 'b', notes: 'n' },
  role: 'admin',
};
const SENT = { first_name: 'Ann', born: '1970-01-01T00:00:00.000Z', profile: { bio: 'b' } };

async function sent(output, value, options = {}) {
  const response = await withDto({ output, handle: () => value, ...options })(
    new Request('http://localhost/'),
  );
  return response.ok ? response.json() : response.status;
}

test('a plain object and an instance are sent alike, under wire names', async () => {
  const instance = Object.assign(new User(), ROW);
  expect(await sent([User], [ROW, instance])).toEqual([SENT, SENT]);
  expect({ ...instance }).toEqual({ ...ROW, salt: 'secret' });
});

test('a result may use wire names, and may lack what is never sent', async () => {
  expect(await sent(User, { first_name: 'Ann' })).toEqual({ first_name: 'Ann' });
});

test('a call in process gets an instance that holds no more than is sent', async () => {
  const user = await withDto({ output: User, handle: () => ROW }).fn();
  expect(user).toBeInstanceOf(User);
  expect({ ...user }).toEqual({ firstName: 'Ann', born: ROW.born, profile: { bio: 'b' } });
});

test('each item of a stream is prepared', async () => {
  const handler = withDto({
    iteration: User,
    async *handle() {
      yield ROW;
    },
  });
  expect(JSON.parse(await (await handler(new Request('http://localhost/'))).text())).toEqual(SENT);
});

test('an invalid result is a 500', async () => {
  const onError = vi.fn();
  expect(await sent(User, { ...ROW, profile: { bio: 1 } }, { onError })).toBe(500);
  expect(onError.mock.calls[0][0].message).toContain('profile.bio: bio must be a string');
});

test('@Expose alone declares a property, a getter or a method', async () => {
  class View {
    @Expose() id: number;
    @Expose() @Type(() => Profile) profile: Profile;
    @Expose({ groups: ['admin'] }) email: string;
    first: string;
    @Expose() get initial() {
      return this.first[0];
    }
    @Expose({ name: 'shout' }) getShout() {
      return this.first.toUpperCase();
    }
  }
  const row = { id: 1, profile: ROW.profile, email: 'e', first: 'ann' };
  const expected = { id: 1, profile: { bio: 'b' }, initial: 'a', shout: 'ANN' };
  expect(await sent(View, row)).toEqual(expected);
  expect(
    await sent(View, Object.assign(new View(), row), { transformOptions: { groups: ['admin'] } }),
  ).toEqual({ ...expected, email: 'e' });
});

test('a transform runs once, as in instanceToPlain', async () => {
  class Price {
    @Transform(({ value }) => value * 100, { toClassOnly: true })
    @Transform(({ value }) => value / 100, { toPlainOnly: true })
    @IsInt()
    cents: number;
  }
  const price = Object.assign(new Price(), { cents: 1999 });
  expect(await sent(Price, price)).toEqual({ cents: 19.99 });
  expect(await sent(Price, price)).toEqual(instanceToPlain(price));
});

test('a subtype is sent with its tag', async () => {
  class Cat {
    @IsInt() lives: number;
  }
  class Home {
    @ValidateNested({ each: true })
    @Type(() => Object, {
      discriminator: { property: 'kind', subTypes: [{ name: 'cat', value: Cat }] },
    })
    pets: Cat[];
  }
  const pets = [Object.assign(new Cat(), { lives: 9 }), { kind: 'cat', lives: 1, chip: 'x' }];
  expect(await sent(Home, { pets })).toEqual({
    pets: [
      { kind: 'cat', lives: 9 },
      { kind: 'cat', lives: 1 },
    ],
  });
});

test('an instance in an untyped place keeps its excluded properties back', async () => {
  class Box {
    @Allow() content: unknown;
  }
  const content = { users: [Object.assign(new User(), { firstName: 'Ann', password: 'p' })] };
  expect(await sent(Box, { content })).toEqual({
    content: { users: [{ first_name: 'Ann', salt: 'secret' }] },
  });
});

test('without whitelist, undeclared properties are sent but excluded ones are not', async () => {
  const options = { validatorOptions: { whitelist: false } };
  expect(await sent(User, ROW, options)).toEqual({
    ...SENT,
    profile: ROW.profile,
    role: 'admin',
    salt: 'secret',
  });
});

test('enableCircularCheck cuts a cycle', async () => {
  class Link {
    @IsInt() id: number;
    @ValidateNested() @Type(() => Link) next?: Link;
  }
  const first = { id: 1, next: { id: 2 } };
  first.next.next = first;
  expect(await sent(Link, first, { transformOptions: { enableCircularCheck: true } })).toEqual({
    id: 1,
    next: { id: 2 },
  });
});
