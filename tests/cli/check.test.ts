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

test.each(['check src/api.ts', 'generate src/api.ts --out src/gen'])(
  '%s names each part that it could not describe',
  async (command) => {
    const project = createProject({
      'src/api.ts': `
        import { createStandardValidation } from 'samewise';
        import { createApi } from 'samewise/server';
        import { withZod } from 'samewise/zod';
        import { z } from 'zod';
        const Tree = () => z.object({ get next() { return Tree().optional(); } });
        const withBroken = createStandardValidation({ toJSONSchema() { throw new Error('No luck'); } });
        const tree = withZod({ route: 'POST /tree', body: z.object({ tree: Tree() }), handle() {} });
        const other = withBroken({ route: 'GET /other', output: z.string(), handle: () => '' });
        export const api = createApi({ modules: { a: { tree, other } } });`,
    });
    const { code, stdout, stderr } = await project.run(command);
    expect(code).toBe(0);
    expect(stdout + stderr).toMatch(/\(a\.tree\):[^(]*not described: body\.tree\.next/);
    expect(stdout + stderr).toMatch(/\(a\.other\):[^(]*not described: responses\.200 .*No luck/);
  },
);
