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
    JSON.parse(
      execFileSync(process.execPath, [...flags, outfile], { encoding: 'utf8', cwd: folder }),
    );
  return { run, files: Object.keys(Object.values(metafile.outputs)[0].inputs).join() };
}

const BUILDS = [
  ['with the libraries left to Node', { platform: 'node', packages: 'external' }],
  ["minified, with the libraries' ES builds", { platform: 'browser', minify: true }],
];

test.each([
  ...BUILDS,
  ['with the ES2015 builds', { platform: 'browser', mainFields: ['es2015', 'main'] }],
])('esbuild, %s', async (_, options) => {
  const { run } = await bundle(application(), options);
  const expected = [ORDER, ['items.0.count'], ['order_id', 'at']];
  expect(run()).toEqual(expected);
  expect(run('--disallow-code-generation-from-strings')).toEqual(expected);
});

/** Serves and converts many decorators. `@Type` needs reflect-metadata, so it is a choice. */
const survey = (type) => `
  import { explainJSONSchema, PartialType, withDto } from '@samewise/dto';
  import { Expose, Transform, Type } from 'class-transformer';
  import * as v from 'class-validator';

  class Account {
    @Expose({ name: 'account_id' }) @v.IsUUID() id!: string;
    @Transform(({ value }) => value.trim()) @v.IsAlpha('de-DE') name!: string;
    ${type} @v.IsInt() age!: number;
    @v.IsEmail() email!: string;
    @v.IsMobilePhone() phone!: string;
    @v.IsPostalCode('any') zip!: string;
    @v.IsIBAN() iban!: string;
    @v.IsCreditCard() card!: string;
    @v.IsISO31661Alpha2() country!: string;
    @v.IsISO8601({ strict: true }) since!: string;
    @v.IsCurrency() balance!: string;
    @v.IsIP() ip!: string;
    @v.IsStrongPassword() password!: string;
    @v.IsLatitude() latitude!: number;
    @v.ArrayUnique() @v.IsHexColor({ each: true }) colors!: string[];
  }
  const handler = withDto({ body: Account, output: Account, handle: (req) => req.valid.body });
  const ask = async (sent) => {
    const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(sent) };
    const body = await (await handler(new Request('http://localhost/', init))).json();
    return body.issues?.map(({ path }) => path.join('.')) ?? body;
  };
  const sent = ${JSON.stringify({ ...ACCOUNT, name: ' Jörg ' })};
  const report = {
    answers: [await ask(sent), await ask({ ...sent, account_id: '1', phone: 'a' })],
    schemas: ['validate', 'document'].map((purpose) => explainJSONSchema(Account, { purpose })),
    partial: Object.keys(explainJSONSchema(PartialType(Account)).schema.properties),
  };
`;

const ACCOUNT = {
  account_id: '919108f7-52d1-4320-9bac-f847db4148a8',
  name: 'Jörg',
  age: 30,
  email: 'a@example.com',
  phone: '+4915112345678',
  zip: 'SW1A 1AA',
  iban: 'DE89370400440532013000',
  card: '4111111111111111',
  country: 'DE',
  since: '2024-02-29',
  balance: '$1,000.00',
  ip: '192.0.2.1',
  password: 'aB3-efgh',
  latitude: 52.5,
  colors: ['#fff'],
};

test.each([
  ['with no @Type', '', []],
  ['with reflect-metadata loaded first', '@Type(() => Number)', ['-r', 'reflect-metadata']],
])('frozen built-ins change no answer and no schema, %s', async (_, type, flags) => {
  const reports = [];
  for (const [, options] of BUILDS) {
    const { run } = await bundle(`${survey(type)} console.log(JSON.stringify(report));`, options);
    reports.push(run(), run(...flags, '--frozen-intrinsics', '--no-warnings'));
  }
  const [{ answers, schemas, partial }] = reports;
  expect(answers).toEqual([ACCOUNT, ['account_id', 'phone']]);
  expect(schemas[0].losses).toMatchObject([{ path: ['name'], rule: 'Transform' }]);
  expect(partial).toEqual(Object.keys(ACCOUNT));
  for (const report of reports) expect(report).toEqual(reports[0]);
});

/** Turns each method of the built-in prototypes into an accessor that notes a write, even a brief one. */
const WATCH = `
  globalThis.written = [];
  for (const type of [Object, Function, Array, String, Number, RegExp, Map, Set, WeakMap, Date, Promise]) {
    for (const key of Reflect.ownKeys(type.prototype)) {
      const { value, writable } = Object.getOwnPropertyDescriptor(type.prototype, key);
      if (!writable || typeof value !== 'function') continue;
      Object.defineProperty(type.prototype, key, {
        configurable: false,
        get: () => value,
        set(next) {
          if (this === type.prototype) written.push(type.name + '.' + String(key));
          else Object.defineProperty(this, key, { value: next, writable: true, enumerable: true, configurable: true });
        },
      });
    }
  }
`;

test.each(BUILDS)('no built-in prototype is written to, %s', async (_, options) => {
  const watch = join(folder, 'watch.cjs');
  writeFileSync(watch, WATCH);
  // The last write shows that the watch works.
  const end = 'Set.prototype.has = undefined; console.log(JSON.stringify(written));';
  const { run } = await bundle(survey('@Type(() => Number)') + end, options);
  expect(run('-r', watch)).toEqual(['Set.has']);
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
