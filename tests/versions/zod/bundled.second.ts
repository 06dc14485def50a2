import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

// A bundler renames the variables in the functions by which Zod's own rules are known.
const PROGRAM = `
import { explainJSONSchema } from '@samewise/zod';
const { z } = require('zod-4.3.6');
const schema = z.string().min(2, 'Too short').trim().normalize().max(9, { error: 'Too long' });
export default explainJSONSchema(schema, { purpose: 'validate' });
`;

test.each([false, true])('a bundled second copy loses no rule (minified: %s)', async (minify) => {
  const { outputFiles } = await build({
    stdin: { contents: PROGRAM, resolveDir: here('.') },
    tsconfig: here('../../../tsconfig.json'),
    bundle: true,
    format: 'esm',
    write: false,
    minify,
  });
  const code = Buffer.from(outputFiles[0].contents).toString('base64');
  const { schema, losses } = (await import(`data:text/javascript;base64,${code}`)).default;
  expect(losses).toEqual([]);
  expect(JSON.stringify(schema)).toMatch(/Too short.*Too long|Too long.*Too short/);
});
