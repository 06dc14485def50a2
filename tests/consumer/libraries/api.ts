// A handler of each library, in what every supported version of it has.
import { type } from 'arktype';
import { IsInt, Min } from 'class-validator';
import { withArk } from 'samewise/arktype';
import { withDto } from 'samewise/dto';
import { createApi } from 'samewise/server';
import { withValibot } from 'samewise/valibot';
import { withZod } from 'samewise/zod';
import * as v from 'valibot';
import { z } from 'zod';

export class Query {
  @IsInt()
  @Min(1)
  n!: number;
}

const libraries = {
  zod: withZod({
    route: 'GET /zod',
    query: z.object({ n: z.number().min(1) }),
    handle: (req) => ({ n: req.valid.query.n }),
  }),
  valibot: withValibot({
    route: 'GET /valibot',
    query: v.object({ n: v.pipe(v.number(), v.minValue(1)) }),
    handle: (req) => ({ n: req.valid.query.n }),
  }),
  arktype: withArk({
    route: 'GET /arktype',
    query: type({ n: 'number >= 1' }),
    handle: (req) => ({ n: req.valid.query.n }),
  }),
  dto: withDto({
    route: 'GET /dto',
    query: Query,
    handle: (req) => ({ n: req.valid.query.n }),
  }),
};

export const api = createApi({ modules: { libraries } });
