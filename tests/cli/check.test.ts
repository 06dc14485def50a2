import { expect, test } from 'vitest';
import { createProject, userSchema } from './project.js';

test("check prints each route's losses, and calls no handler", async () => {
  const project = createProject({
    'src/schemas/user.ts': userSchema("refine((name) => name !== 'root')"),
  });
  const { code, stdout } = await project.run('check src/api.ts');
  expect(code).toBe(0);
  expect(stdout).toMatch(/POST \/api\/users \(users.create\): looser\n +loss at body.name/);
  expect(stdout).not.toContain('handled');
});

test('check exits 1 with a small value that the client would refuse', async () => {
  const project = createProject({
    'src/api.ts': `
      import { createStandardValidation } from 'samewise';
      import { createApi } from 'samewise/server';
      import { z } from 'zod';
      const withStock = createStandardValidation({ toJSONSchema: (schema) => z.toJSONSchema(schema) });
      const body = z.object({ code: z.string().trim().max(2) });
      export const api = createApi({ modules: { a: { b: withStock({ route: 'POST /b', body, handle() {} }) } } });`,
  });
  const { code, stdout } = await project.run('check src/api.ts');
  expect(code).toBe(1);
  expect(stdout).toMatch(/REFUSES GOOD INPUT.*value +\{.{5,40}\}\n/s);
});
