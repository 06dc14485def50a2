// Calls a handler of each library with the generated client, and throws at a wrong answer.
import { toOpenAPI } from 'samewise/openapi';
import { api } from './api.js';
import { createApiClient } from './generated/client.js';

const { libraries } = createApiClient({
  baseUrl: 'http://localhost',
  fetch: (url, init) => api.fetch(new Request(url, init)),
});

export function wrongTypes(): void {
  // @ts-expect-error the types are real, so text is no number
  libraries.zod({ query: { n: '2' } });
  // @ts-expect-error as above
  libraries.valibot({ query: { n: '2' } });
  // @ts-expect-error as above
  libraries.arktype({ query: { n: '2' } });
  // @ts-expect-error as above
  libraries.dto({ query: { n: '2' } });
}

function expect(subject: string, found: unknown, wanted: unknown): void {
  if (JSON.stringify(found) === JSON.stringify(wanted)) return;
  throw new Error(`${subject} is ${JSON.stringify(found)}, not ${JSON.stringify(wanted)}.`);
}

async function main(): Promise<void> {
  const { paths } = toOpenAPI(api);
  for (const name of ['zod', 'valibot', 'arktype', 'dto'] as const) {
    const method = libraries[name];
    const refusal = (disableClientValidation: boolean) =>
      method({ query: { n: 0 }, disableClientValidation }).catch(({ statusCode, issues }) => [
        statusCode,
        issues[0].path,
      ]);
    const [{ schema }] = paths[`/${name}`].get.parameters as { schema: { minimum?: number } }[];

    expect(`${name}: the answer`, await method({ query: { n: 2 } }), { n: 2 });
    expect(`${name}: the client's refusal`, await refusal(false), [0, ['n']]);
    expect(`${name}: the server's refusal`, await refusal(true), [400, ['n']]);
    expect(`${name}: the document's minimum`, schema.minimum, 1);
  }
}

void main();
