import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { createAjvValidator } from './index.js';
import { precompile } from './precompile.js';

const HOSTILE = '"; throw 1; // require("ajv/dist/runtime/equal").default\nexport const \u2028';
const schema = {
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  type: 'object',
  properties: {
    email: { type: 'string', format: 'email', maxLength: 5 },
    tags: { uniqueItems: true },
    name: { 'x-after': { steps: [{ name: 'trim' }], schema: { minLength: 2 } } },
    site: { anyOf: [{ type: 'null' }, { type: 'string', 'x-checks': [{ name: 'url' }] }] },
    child: { $ref: '#' },
    [HOSTILE]: { const: HOSTILE },
  },
};
const body = { email: 'nobody', tags: [{}, {}], name: ' a ', child: { site: 'x' }, [HOSTILE]: 1 };

test('precompiled validators give the same issues, without eval or a compiler', async () => {
  const validators = precompile([schema, schema, { type: 'number' }], './precompiled.ts');
  const contents = `
    ${validators.replace('export default', 'const validators =')}
    import { createPrecompiledValidator } from './precompiled.ts';
    const validate = createPrecompiledValidator(validators);
    await validate({ body: 1 }, { body: { type: 'string' } });
    await validate(${JSON.stringify({ body })}, ${JSON.stringify({ body: schema })})
      .catch(({ issues }) => console.log(JSON.stringify(issues)));`;
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    tsconfig: 'tsconfig.json',
    bundle: true,
    format: 'esm',
    write: false,
    metafile: true,
  });
  expect(Object.keys(metafile.inputs).filter((path) => path.includes('ajv/dist/compile'))).toEqual(
    [],
  );

  const flags = ['--input-type=module', '--disallow-code-generation-from-strings'];
  const printed = execFileSync(process.execPath, flags, {
    input: outputFiles[0].text,
    stdio: 'pipe',
  });
  const { issues } = await createAjvValidator()({ body }, { body: schema }).catch((error) => error);
  expect(issues).toHaveLength(6);
  expect(JSON.parse(printed)).toEqual(issues);
});
