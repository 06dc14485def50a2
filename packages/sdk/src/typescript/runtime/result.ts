import { type BodyReader, readerOf } from '../../../../client/src/body-reader.js';
import { overNetwork, reasonOf } from '../../../../client/src/failures.js';
import { createStream } from '../../../../client/src/stream.js';
import {
  charsetOf,
  isJSON,
  isText,
  parseHeaderValue,
} from '../../../../core/src/codec/media-type.js';
import type { Deadline } from './deadline.js';
import { toDownload } from './download.js';
import { asJSONLines } from './events.js';
import type { Result } from './route.js';

const EVENTS = 'text/event-stream';

/** What a success stands for. It throws where that is of no form that `results` lists. */
export function readResult(
  response: Response,
  results: Result[] | undefined,
  deadline: Deadline,
): Promise<unknown> {
  const contentType = parseHeaderValue(response.headers.get('content-type') ?? '');
  const type = contentType.value;

  function expect(form: Result): void {
    if (!results || results.includes(form)) return;
    response.body?.cancel().catch(() => {});
    throw new Error(`Expected ${results.join(' or ')}, but got ${form} (${type || 'no type'})`);
  }

  return overNetwork('The answer could not be read', async () => {
    // Any handler may reply with 204. Where a call gives nothing but a response, it gives that one.
    if (response.status === 204 && results?.join() !== 'download') return undefined;
    const form = await formOf(response, type, results);
    expect(form);
    if (form === 'download') return toDownload(response, deadline);
    if (form === 'stream') return streamOf(response, type, deadline);
    if (form === 'empty') return undefined;
    const charset = form === 'text' ? charsetOf(contentType) : undefined;
    const text = new TextDecoder(charset, { fatal: true }).decode(await response.arrayBuffer());
    if (form === 'text') return text;
    return text ? JSON.parse(text) : expect('empty');
  });
}

async function formOf(response: Response, type: string, results?: Result[]): Promise<Result> {
  const { headers, body } = response;
  const takes = (form: Result): boolean => results?.includes(form) ?? true;
  if (takes('download')) {
    // A file is a file, also when it holds JSON.
    const isOnly = results?.every((form) => form === 'download' || form === 'empty');
    if (isOnly || headers.has('content-disposition')) return 'download';
  }
  if (type === 'application/jsonl' || type === EVENTS) return body === null ? 'empty' : 'stream';
  if (isJSON(type) && (takes('json') || !takes('download'))) return 'json';
  const isString = takes('text') && !type.includes('html') && (isText(type) || !takes('download'));
  if (isString && type) return 'text';
  if (await isEmpty(response, type)) return 'empty';
  return isString ? 'text' : 'download';
}

/** A server may send no bytes in chunks, so with no type only a look at the body tells. */
async function isEmpty(response: Response, type: string): Promise<boolean> {
  if (type) return response.body === null || response.headers.get('content-length') === '0';
  const copy = readerOf(response.clone());
  const { value } = await copy.read();
  copy.cancel().catch(() => {});
  return !value;
}

function streamOf(response: Response, type: string, { signal, limit }: Deadline): unknown {
  const source = readerOf(response);
  const timed: BodyReader = {
    read: () => limit(() => source.read()),
    cancel: () => source.cancel(),
  };
  const fail = (error: unknown): Promise<never> =>
    Promise.reject(signal?.aborted ? reasonOf(signal) : error);
  return createStream(type === EVENTS ? asJSONLines(timed) : timed, { signal }, fail);
}
