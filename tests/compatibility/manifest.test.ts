import { readFileSync } from 'node:fs';
import { createAjvValidator } from '@samewise/ajv-client';
import { createClient } from '@samewise/client';
import { expect, test } from 'vitest';
import { CHECKS } from '../../packages/ajv-client/src/checks/checks.js';
import { STEPS } from '../../packages/ajv-client/src/checks/steps.js';
import { listen } from '../support/http.js';
import { api } from './api.js';
import { validateOnClient as precompiled } from './version-1/client.js';

// `version-1` holds what `samewise generate` wrote when format 1 was released. Never write it again.
const stored = (name) =>
  JSON.parse(readFileSync(new URL(`version-1/${name}`, import.meta.url), 'utf8'));

const GOOD = { name: ' Ann ', price: 19.99, at: new Date(0), site: 'https://münchen.de' };

test.each([
  ['compiled', createAjvValidator()],
  ['precompiled', precompiled],
])(
  'a stored version 1 manifest calls the server of today, and its schemas are %s',
  async (_, validateOnClient) => {
    const { shop } = createClient(stored('manifest.json'), {
      baseUrl: await listen(api.fetch),
      validateOnClient,
    });
    const input = { params: { id: 2n }, query: { tags: ['a'] }, body: GOOD };
    expect(await shop.save(input)).toEqual({ id: '2', tags: ['a'], name: 'Ann' });
    expect(await shop.upload({ body: { file: new File(['abc'], 'a.txt') } })).toBe(3);

    const body = { name: ' A ', price: 19.999, at: 'soon', site: 'http://' };
    const { statusCode, issues } = await shop.save({ ...input, body }).catch((error) => error);
    expect([statusCode, issues.map(({ path }) => path[0])]).toEqual([0, Object.keys(body)]);
  },
);

test('every check and step that a version 1 manifest may name is still known', () => {
  const { checks, steps } = stored('operations.json');
  expect(Object.keys(CHECKS)).toEqual(expect.arrayContaining(checks));
  expect(Object.keys(STEPS)).toEqual(expect.arrayContaining(steps));
});
