import { withArk } from '@samewise/arktype';
import { reply } from '@samewise/core';
import { withDto } from '@samewise/dto';
import { createApi, get } from '@samewise/server';
import { withValibot } from '@samewise/valibot';
import { withZod } from '@samewise/zod';
import { type } from 'arktype';
import { Type } from 'class-transformer';
import { IsIn, IsInt, IsOptional, IsString, ValidateNested } from 'class-validator';
import * as v from 'valibot';
import { z } from 'zod';

const User = z
  .object({ name: z.string(), role: z.enum(['admin', 'guest']).nullable().default(null) })
  .meta({ id: 'User' });
const Tree = z.object({
  id: z.string().default('#'),
  get kids() {
    return z.array(Tree);
  },
});

class Pet {
  @IsString() name!: string;
  @IsOptional() @IsIn(['cat', 'dog']) kind?: string;
  @IsOptional() @ValidateNested() @Type(() => Pet) friend?: Pet;
}

class PetId {
  @IsInt() id!: number;
}

class Health {
  @get('health')
  check() {
    return 'ok';
  }
}

const users = {
  save: withZod({
    route: 'PUT /users/{id}',
    operation: { summary: 'Save a user', security: [{ bearer: [] }], tool: { hidden: true } },
    params: z.object({ id: z.int().gt(0) }),
    headers: z.object({ 'x-trace': z.string().describe('For logs').optional() }),
    body: User,
    output: User,
    responses: { 404: z.object({ missing: z.int() }) },
    handle: (req, { id }) => (id === 1 ? req.valid.body : reply(404, { missing: id })),
  }),
  remove: withZod({ route: 'DELETE /users/{key}', status: 204, handle() {} }),
  odd: withZod({
    route: 'POST /odd',
    body: z.object({
      tree: Tree,
      pair: z.tuple([z.literal('a'), z.number()]),
      other: z.int().meta({ id: 'User' }),
      owner: User.nullable(),
      é: z.null().meta({ id: 'a/é' }),
    }),
    handle() {},
  }),
};

const search = withArk({
  route: 'GET /search',
  query: type({ tags: 'string[]', 'range?': { from: 'number' }, page: 'number.integer = 1' }),
  output: type({ tags: 'string[]', 'range?': { from: 'number' }, page: 'number' }),
  handle: (req) => req.valid.query,
});

const files = {
  upload: withValibot({
    route: 'POST /files',
    isForm: true,
    status: 201,
    body: v.object({ file: v.file(), isPublic: v.boolean() }),
    output: v.object({ size: v.number(), isPublic: v.boolean() }),
    handle: ({ valid: { body } }) => ({ size: body.file.size, isPublic: body.isPublic }),
  }),
  image: withValibot({ route: 'PUT /image', contentType: 'image/*', body: v.file(), handle() {} }),
  progress: withValibot({
    route: 'GET /progress',
    iteration: v.object({ done: v.number() }),
    async *handle() {
      yield { done: 1 };
    },
  }),
};

const adopt = withDto({
  route: 'POST /pets/{id}',
  params: PetId,
  body: Pet,
  output: Pet,
  handle: (req) => req.valid.body,
});

/** An API in all four libraries. */
export const api = createApi({
  prefix: '/api',
  modules: { users, files, pets: { adopt }, things: { search }, health: Health },
});
