// Compiled with and without emitDecoratorMetadata, and run on the built package.
import 'reflect-metadata';
import { IsString } from 'class-validator';
import { toContract } from 'samewise/contract';
import { withDto } from 'samewise/dto';
import { Body, createApi, get, Param, post } from 'samewise/server';

class NewUser {
  @IsString() name!: string;
}

class Named {
  @post('{team}') create(@Body(NewUser) user: NewUser, @Param('team') team: string) {
    return [user, team];
  }
}

class Bare {
  @post() create(@Body() user: NewUser) {
    return user;
  }
}

class Numbered {
  @get('{id}') find(@Param('id') id: number) {
    return id;
  }
}

const outcomes = [Named, Bare, Numbered].map((users) => {
  try {
    return toContract(createApi({ modules: { users }, wrappers: [withDto] }));
  } catch (error) {
    return String(error);
  }
});
console.log(JSON.stringify(outcomes));
