import { readFileSync } from 'node:fs';
import { createAjvValidator } from '@samewise/ajv-client';
import { createClient } from '@samewise/client';
import { toContract, toManifest } from '@samewise/contract';
import { toOpenAPI } from '@samewise/openapi';
import { deriveTools } from '@samewise/tools';
import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, test } from 'vitest';
import { listen } from '../support/http.js';
import { api } from './api.js';

// `contract-1` holds what `samewise generate` wrote when format 1 was released. Never write it again.
const stored = JSON.parse(
  readFileSync(new URL('contract-1/contract.json', import.meta.url), 'utf8'),
);

const connect = async () =>
  createClient(toManifest(toContract(stored)), {
    baseUrl: await listen(api.fetch),
    headers: { authorization: 'Bearer a' },
    validateOnClient: createAjvValidator(),
  });

test('a stored version 1 contract opens whole', () => {
  expect(toContract(structuredClone(stored))).toEqual(stored);
});

test('it makes a client that checks a request, and calls the server of today', async () => {
  const { shop } = await connect();
  const body = { name: ' Ann ', price: 19.99, at: new Date(0), site: 'https://münchen.de' };
  const input = { params: { id: 2n }, query: { tags: ['a'] }, body };
  expect(await shop.save(input)).toEqual({ id: '2', tags: ['a'], name: 'Ann' });
  expect(await shop.upload({ body: { file: new File(['abc'], 'a.txt') } })).toBe(3);
  await expect(shop.save({ ...input, body: { ...body, price: 19.999 } })).rejects.toMatchObject({
    statusCode: 0,
    issues: [{ in: 'body', path: ['price'] }],
  });
});

test('it describes the tools of that client', async () => {
  const { watch } = deriveTools({ modules: await connect(), contract: stored }).toolsByName;
  expect(watch.description).toBe('Watch a tag');
  expect(watch.parameters.$defs.Tag.required).toEqual(['name']);
  const body = { name: 'a', parent: { name: 'b' } };
  expect(await watch.execute({ body })).toEqual([body]);
});

test('it gives a valid OpenAPI document, with all that it holds', async () => {
  const document = toOpenAPI(stored, { version: '3.2' });
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  expect(document.paths['/api/tags'].post).toMatchObject({
    summary: 'Watch a tag',
    tags: ['tags'],
    security: [{ bearerAuth: [] }],
    responses: {
      200: {
        content: {
          'application/jsonl': { itemSchema: { $ref: '#/components/schemas/TagOutput' } },
        },
      },
      429: { description: 'Slow down', headers: { 'retry-after': { required: true } } },
    },
  });
  expect(document.paths['/api/files'].post.requestBody.content).toHaveProperty([
    'multipart/form-data',
    'encoding',
    'file',
    'contentType',
  ]);
});
