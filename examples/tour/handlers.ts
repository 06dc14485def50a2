import { type } from 'arktype';
import { IsEmail, IsInt, Min } from 'class-validator';
import { withArk } from 'samewise/arktype';
import { withDto } from 'samewise/dto';
import { withValibot } from 'samewise/valibot';
import { withZod } from 'samewise/zod';
import * as v from 'valibot';
import { z } from 'zod';

class SignUp {
  @IsEmail() email!: string;
  @IsInt() @Min(18) age!: number;
}

/** One sign-up, written in each library. */
export const signUp = {
  zod: withZod({
    route: 'POST /zod',
    body: z.object({ email: z.email(), age: z.int().min(18) }),
    handle: (req) => ({ welcome: req.valid.body.email }),
  }),
  valibot: withValibot({
    route: 'POST /valibot',
    body: v.object({
      email: v.pipe(v.string(), v.email()),
      age: v.pipe(v.number(), v.integer(), v.minValue(18)),
    }),
    handle: (req) => ({ welcome: req.valid.body.email }),
  }),
  arktype: withArk({
    route: 'POST /arktype',
    body: type({ email: 'string.email', age: 'number.integer >= 18' }),
    handle: (req) => ({ welcome: req.valid.body.email }),
  }),
  dto: withDto({
    route: 'POST /dto',
    body: SignUp,
    handle: (req) => ({ welcome: req.valid.body.email }),
  }),
};

export const upload = withZod({
  route: 'POST /upload',
  isForm: true,
  body: z.object({ file: z.file().max(1_000_000), isPublic: z.boolean() }),
  handle({ valid: { body } }) {
    return { name: body.file.name, bytes: body.file.size, isPublic: body.isPublic };
  },
});

export const countdown = withZod({
  route: 'GET /countdown',
  query: z.object({ from: z.int().min(1).max(10).default(3) }),
  iteration: z.object({ left: z.int() }),
  async *handle(req) {
    for (let left = req.valid.query.from; left > 0; left--) {
      yield { left };
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
  },
});
