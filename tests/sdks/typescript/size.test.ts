import { gzipSync } from 'node:zlib';
import { createApi } from '@samewise/server';
import { withValibot } from '@samewise/valibot';
import { withZod } from '@samewise/zod';
import { build } from 'esbuild';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { freshFolder } from '../workspace.js';
import { addPackage } from './project.js';

const MODULES = 'users orders billing catalog shipping support teams reports events media'.split(
  ' ',
);
const NOUNS = 'draft record member invoice channel policy'.split(' ');
const WORDS = `title summary owner region budget quota locale status priority reference contact
  website deadline rating category currency balance nickname position origin`.split(/\s+/);

const Address = z
  .object({ street: z.string().min(1), city: z.string().max(80), zip: z.string().regex(/^\d{5}$/) })
  .meta({ id: 'Address' });
const Money = z
  .object({ amount: z.number().multipleOf(0.01), currency: z.enum(['EUR', 'USD', 'JPY']) })
  .meta({ id: 'Money' });
const Payment = z
  .discriminatedUnion('kind', [
    z.object({ kind: z.literal('card'), digits: z.string().length(16), expires: z.iso.date() }),
    z.object({ kind: z.literal('transfer'), iban: z.string().toUpperCase(), holder: Address }),
  ])
  .meta({ id: 'Payment' });

const FIELDS = [
  (n) =>
    z
      .string()
      .trim()
      .min(2)
      .max(40 + n),
  () => z.email(),
  () => z.date().min(new Date(0)),
  (n) =>
    z
      .int()
      .min(0)
      .max(100 * n + 1),
  () => z.url().nullable(),
  () => Address.optional(),
  (n) => z.enum(WORDS.slice(n % 15, (n % 15) + 4)),
  () => z.array(Money).max(20),
  () => z.iso.datetime(),
  () => Payment,
  (n) => z.union([z.uuid(), z.int().min(n)]),
  () => z.record(z.string(), z.boolean()),
  () => z.bigint().positive(),
];

/** An object of eight described fields, which differ from seed to seed. */
function modelOf(seed) {
  const fields = Array.from({ length: 8 }, (_, at) => {
    const word = WORDS[(seed * 7 + at * 3) % WORDS.length];
    const field = FIELDS[(seed * 5 + at) % FIELDS.length](seed + at);
    return [
      word,
      field.describe(`The ${word} of entry ${seed}, as its ${NOUNS[at % 6]} states it.`),
    ];
  });
  return z.object(Object.fromEntries(fields));
}

function routesOf(module, noun, seed) {
  const path = `/${module}/${noun}s`;
  const params = z.object({ id: z.uuid() });
  const output = modelOf(seed).meta({ id: `${module}_${noun}` });
  const query = z.object({
    page: z.int().min(1).default(1),
    since: z.date().optional(),
    sort: z.enum(Object.keys(output.shape)).optional(),
  });
  const routes = {
    list: { route: `GET ${path}`, query, output: z.array(output) },
    get: { route: `GET ${path}/{id}`, params, output },
    create: { route: `POST ${path}`, body: output, output },
    update: { route: `PATCH ${path}/{id}`, params, body: modelOf(seed + 100).partial(), output },
    remove: { route: `DELETE ${path}/{id}`, params, query: z.object({ force: z.boolean() }) },
  };
  return Object.entries(routes).map(([verb, options]) => {
    const operation = { summary: `Lets a caller ${verb} one ${noun} of ${module}` };
    return [`${verb}_${noun}`, withZod({ ...options, operation, handle() {} })];
  });
}

const modules = MODULES.map((module, index) => [
  module,
  Object.fromEntries(NOUNS.flatMap((noun, at) => routesOf(module, noun, index * 6 + at))),
]);
const body = v.object({ card: v.pipe(v.string(), v.creditCard()) });
const cards = { add: withValibot({ route: 'POST /cards', body, handle() {} }) };
const health = { ping: withZod({ route: 'GET /ping', handle() {} }) };
const project = freshFolder('typescript-size');
addPackage(
  project,
  createApi({ modules: { ...Object.fromEntries(modules), cards, health } }),
  'shop',
);

async function bundle(module) {
  const { outputFiles } = await build({
    stdin: { contents: `export * from 'shop/${module}'`, resolveDir: project },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return outputFiles[0].text;
}

test('each module of an API of 300 routes is at most 20 KB gzipped, with validation', async () => {
  expect(modules.flatMap(([, routes]) => Object.keys(routes))).toHaveLength(300);
  for (const module of MODULES)
    expect(gzipSync(await bundle(module)).length).toBeLessThanOrEqual(20_000);
});

test('the runtime alone is at most 14 KB gzipped', async () => {
  expect(gzipSync(await bundle('health')).length).toBeLessThanOrEqual(14_000);
});

test('a module brings only its own routes, definitions and checks', async () => {
  const [users, others] = [await bundle('users'), await bundle('cards')];
  const own = ['/users/drafts', '"transfer"', 'Must be a valid URL'];
  const foreign = ['/cards', 'Has a wrong check digit'];
  expect([...own, ...foreign].filter((text) => users.includes(text))).toEqual(own);
  expect([...own, ...foreign].filter((text) => others.includes(text))).toEqual(foreign);
  expect(users).not.toContain('orders_draft');
});
