import { contentTypeOf, isJSON } from '@samewise/core/internal';
import { readerOf } from './body-reader.js';
import { overNetwork } from './failures.js';
import type { CallOptions, ManifestRoute } from './options.js';
import { createStream } from './stream.js';

type Result = NonNullable<ManifestRoute['results']>[number];

/** The types of a proxy's own page. Any other is a `Response` that the handler made. */
const PAGE = /^$|html|plain|\/xml/;

/** What a success stands for: a value, a stream, nothing, or else the response itself. */
export function readSuccess(
  response: Response,
  { results }: ManifestRoute,
  options: CallOptions,
  fail: (error: unknown) => Promise<never>,
): Promise<unknown> {
  const { headers, status, body } = response;
  const type = contentTypeOf(headers);

  function expect(result: Result): undefined {
    // Any handler may reply with 204.
    if (!results || status > 203 || results.includes(result)) return;
    body?.cancel().catch(() => {});
    throw new Error(`Expected ${results[0]}, but got ${result} (${type || 'no type'})`);
  }

  return overNetwork('The answer could not be read', async () => {
    // A file is a file, also when it holds JSON.
    if (headers.has('content-disposition')) return response;
    if (isJSON(type)) {
      const text = await response.text();
      if (!text && !body) return expect('empty');
      expect('json');
      return JSON.parse(text);
    }
    if (type === 'application/jsonl') {
      if (body === null) return expect('empty');
      expect('stream');
      return createStream(readerOf(response), options, fail);
    }
    if (!type && (await isEmpty(response))) return expect('empty');
    if (PAGE.test(type)) expect('text');
    return response;
  });
}

/** A server may send no bytes in chunks, so only a look at the body tells. */
async function isEmpty(response: Response): Promise<boolean> {
  const reader = readerOf(response.clone());
  const { value } = await reader.read();
  reader.cancel().catch(() => {});
  return !value;
}
