import { createAjvValidator } from 'samewise/ajv-client';
import { createClient } from 'samewise/client';
import { toOpenAPI } from 'samewise/openapi';
import { deriveTools } from 'samewise/tools';
import { api } from '../libraries/api.js';

const { libraries } = createClient<typeof api>(api.manifest(), {
  baseUrl: 'http://localhost',
  fetch: (url, init) => api.fetch(new Request(url, init)),
  validateOnClient: createAjvValidator(),
});

describe.each(['zod', 'valibot', 'arktype', 'dto'] as const)('%s', (name) => {
  test('a query is read as a number', async () => {
    expect(await libraries[name]({ query: { n: 2 } })).toEqual({ n: 2 });
  });

  test.each([
    ['client', 0, false],
    ['server', 400, true],
  ])('the %s refuses a bad one', async (_, statusCode, disableClientValidation) => {
    const call = libraries[name]({ query: { n: 0 }, disableClientValidation });
    await expect(call).rejects.toMatchObject({ statusCode, issues: [{ path: ['n'] }] });
  });

  test('the document has the rule', () => {
    expect(toOpenAPI(api).paths[`/${name}`].get.parameters).toMatchObject([
      { name: 'n', schema: { minimum: 1 } },
    ]);
  });

  test('its tool calls the handler', async () => {
    const { toolsByName } = deriveTools({ modules: api.modules });
    expect(await toolsByName[`libraries_${name}`].execute({ query: { n: 2 } })).toEqual({ n: 2 });
  });
});
