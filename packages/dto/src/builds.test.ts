import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { afterAll, expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
// Inside the checkout, so that the libraries resolve.
const CACHE = join(ROOT, 'node_modules/.cache');
mkdirSync(CACHE, { recursive: true });
const folder = mkdtempSync(join(CACHE, 'dto-'));
afterAll(() => rmSync(folder, { recursive: true }));

const alias = {
  '@samewise/dto': join(ROOT, 'packages/dto/src/index.ts'),
  '@samewise/core/internal': join(ROOT, 'packages/core/src/internal.ts'),
  '@samewise/schema/internal': join(ROOT, 'packages/schema/src/internal.ts'),
  '@samewise/schema': join(ROOT, 'packages/schema/src/index.ts'),
};

/** An application that never imports reflect-metadata. `more` adds properties and what is sent for them. */
const application = (more = '', sent = '') => `
  import { toJSONSchema, withDto } from '@samewise/dto';
  import { Expose, Type } from 'class-transformer';
  import { IsDate, IsDefined, IsInt, IsString, Matches, ValidateNested } from 'class-validator';

  class Item { @IsInt() count!: number; }
  class Order {
    @Expose({ name: 'order_id' }) @IsString() @Matches(/^a/) id!: string;
    @Type(() => Date) @IsDate() at!: Date;
    @ValidateNested({ each: true }) @Type(() => Item) items!: Item[];
    ${more}
  }
  const handler = withDto({
    query: Order,
    output: Order,
    handle(req) {
      if (!(req.valid.query.items[0] instanceof Item)) throw new Error('No instance');
      return req.valid.query;
    },
  });
  const ask = async (count) => {
    const query = 'order_id=a&at=2024-02-29&items[0][x]=1${sent}&items[0][count]=' + count;
    const body = await (await handler(new Request('http://localhost/?' + query))).json();
    return body.issues?.map(({ path }) => path.join('.')) ?? body;
  };
  console.log(JSON.stringify([await ask('2'), await ask('b'), toJSONSchema(Order).required]));
`;

const ORDER = { order_id: 'a', at: '2024-02-29T00:00:00.000Z', items: [{ count: 2 }] };

async function bundle(contents, options) {
  const outfile = join(folder, 'bundle.mjs');
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
  const stdin = { contents, loader: 'ts', resolveDir: folder };
  const { metafile } = await build({
    stdin,
    alias,
    tsconfigRaw,
    outfile,
    bundle: true,
    format: 'esm',
    metafile: true,
    ...options,
  });
  const run = (...flags) =>
    JSON.parse(execFileSync(process.execPath, [...flags, outfile], { encoding: 'utf8' }));
  return { run, files: Object.keys(Object.values(metafile.outputs)[0].inputs).join() };
}

test.each([
  ['with the libraries left to Node', { platform: 'node', packages: 'external' }],
  ["minified, with the libraries' ES builds", { platform: 'browser', minify: true }],
])('esbuild, %s', async (_, options) => {
  const { run } = await bundle(application(), options);
  const expected = [ORDER, ['items.0.count'], ['order_id', 'at']];
  expect(run()).toEqual(expected);
  expect(run('--disallow-code-generation-from-strings')).toEqual(expected);
});

test('tsc, whose type metadata also tells nested classes, maps, sets and text', async () => {
  const more = `
    @ValidateNested() first!: Item;
    @ValidateNested() @Type(() => Item) byName!: Map<string, Item>;
    @IsInt({ each: true }) @Type(() => Number) ids!: Set<number>;
    @IsDefined() page!: number;`;
  writeFileSync(
    join(folder, 'app.mts'),
    application(more, '&first[count]=1&byName[a][count]=3&ids=1&ids=1&page=4'),
  );
  const compilerOptions = {
    target: 'es2022',
    module: 'nodenext',
    noCheck: true,
    types: [],
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, files: ['app.mts'] }),
  );
  execFileSync(join(ROOT, 'node_modules/.bin/tsc'), ['-p', folder]);
  const { run } = await bundle(readFileSync(join(folder, 'app.mjs'), 'utf8'), {
    platform: 'node',
    packages: 'external',
  });
  expect(run()).toEqual([
    { ...ORDER, first: { count: 1 }, byName: { a: { count: 3 } }, ids: [1], page: 4 },
    ['items.0.count'],
    ['order_id', 'at', 'ids', 'page'],
  ]);
});

test('createDtoValidator bundles for a browser, without the converter', async () => {
  const { run, files } = await bundle(
    `import { createDtoValidator } from '@samewise/dto';
     import { Type } from 'class-transformer';
     import { IsInt, ValidateNested } from 'class-validator';
     class Item { @IsInt() count!: number; }
     class Order { @ValidateNested() @Type(() => Item) item = { count: 0.5 }; }
     await createDtoValidator()({ body: new Order() }, {}).catch(({ issues }) => console.log(JSON.stringify(issues)));`,
    { platform: 'browser', minify: true },
  );
  expect(run()).toEqual([
    { in: 'body', path: ['item', 'count'], message: 'count must be an integer number' },
  ]);
  expect(files).not.toMatch(/dto\/src\/json-schema|defaultConverters/);
});
