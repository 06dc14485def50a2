import { toSdk } from '@samewise/sdk';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { createSampler } from '../../../packages/sdk/src/typescript/sample.js';
import { contractOf, handler } from './contracts.js';
import { requireIn } from './project.js';

function sampleOf(options) {
  const contract = contractOf({ shop: { send: handler('POST /', options) } });
  return createSampler(contract)(contract.operations[0]);
}

test('a sample has the dates and bigints that the typed client wants', () => {
  const body = z.object({ at: z.date(), day: z.iso.datetime(), ids: z.array(z.bigint()) });
  const date = '"2000-01-01T00:00:00Z"';
  expect(sampleOf({ body, query: z.object({ page: z.int().optional() }) })).toBe(
    `const result = await client.shop.send({\n  body: { at: new Date(${date}), day: ${date}, ids: [1n] },\n});`,
  );
});

test('a sample loops over a stream', () => {
  expect(sampleOf({ iteration: z.int(), async *handle() {} })).toBe(
    'const stream = await client.shop.send();\nfor await (const item of stream) console.log(item);',
  );
});

test('an example that does not fit its type is mended', () => {
  const body = z
    .object({ name: z.string(), age: z.int(), role: z.enum(['admin', 'guest']) })
    .meta({ examples: [{ name: 'Ann', age: 'old', shoe: 38 }] });
  expect(sampleOf({ body })).toContain('body: { name: "Ann", age: 1, role: "admin" },');
});

test('modules whose names clash on a disk or in an import each get an entry', () => {
  const keys = ['users', 'Users', 'index', 'con', 'package.json', '../up', '*', '__proto__'];
  const modules = keys.map((key, at) => [key, { [`get${at}`]: handler(`GET /${at}`) }]);
  const contract = contractOf(Object.fromEntries(modules));
  const { files } = toSdk(contract, { lang: 'typescript', name: 'shop' });
  const paths = Object.keys(files);
  expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(paths.length);

  const require = requireIn('entries', contract);
  const subpaths = ['users', 'Users', 'index', 'con', 'package-json', 'up', 'module', 'proto'];
  const methods = subpaths.flatMap((path) => Object.keys(require(`shop/${path}`).createClient()));
  expect(methods).toEqual(keys.map((_, at) => `get${at}`));
  expect(Object.keys(require('shop').createClient())).toEqual(keys);
});
