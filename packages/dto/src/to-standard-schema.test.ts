import { sValidator } from '@hono/standard-validator';
import { procedure } from '@samewise/core';
import { toJSONSchema, toStandardSchema } from '@samewise/dto';
import { IsEmail, IsInt } from 'class-validator';
import { Hono } from 'hono';
import { expect, test } from 'vitest';

class User {
  @IsEmail() email: string;
  @IsInt() age = 18;
}

test("Hono's standard validator takes a DTO", async () => {
  const app = new Hono().post('/', sValidator('json', toStandardSchema(User)), (c) => {
    const user = c.req.valid('json');
    return c.json({ user, isInstance: user instanceof User });
  });
  const post = (body) =>
    app.request('/', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
  expect(await (await post({ email: 'a@example.com', admin: true })).json()).toEqual({
    user: { email: 'a@example.com', age: 18 },
    isInstance: true,
  });
  const response = await post({ email: 'a' });
  expect(response.status).toBe(400);
  expect((await response.json()).error).toEqual([
    { path: ['email'], message: 'email must be an email' },
  ]);
});

test('it answers at once where no constraint waits', () => {
  expect(toStandardSchema([User])['~standard'].validate([])).toEqual({ value: [] });
});

test('it has Standard JSON Schema, for each side and target', () => {
  const { input, output } = toStandardSchema(User)['~standard'].jsonSchema;
  expect(input({ target: 'draft-07' })).toEqual(toJSONSchema(User, { target: 'draft-07' }));
  expect(input({ target: 'draft-2020-12' }).required).toEqual(['email']);
  expect(output({ target: 'openapi-3.0' }).required).toEqual(['email', 'age']);
  expect(() => input({ target: 'draft-04' })).toThrow('target is "draft-04"');
});

test('it converts exactly inside any wrapper', () => {
  const handler = procedure({ body: toStandardSchema(User), handle() {} });
  expect(handler.jsonSchemas({ purpose: 'validate' }).body).toEqual(
    toJSONSchema(User, { purpose: 'validate' }),
  );
});

test('it refuses what is no class, and an unknown option', () => {
  expect(() => toStandardSchema(new User())).toThrow('not an instance of User');
  expect(() => toStandardSchema(User, { groups: [] })).toThrow('"groups" is no option');
});
