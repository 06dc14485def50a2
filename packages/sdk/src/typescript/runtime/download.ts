import { overNetwork } from '../../../../client/src/failures.js';
import { parseHeaderValue } from '../../../../core/src/codec/media-type.js';
import type { Deadline } from './deadline.js';

/**
 * The name that the server gives a download, if any. It may hold anything, such as `../`.
 *
 * @example
 * const name = fileNameOf(await client.reports.download());
 */
export function fileNameOf({ headers }: Response): string | undefined {
  const { parameters } = parseHeaderValue(headers.get('content-disposition') ?? '');
  const [, extended] = /^utf-8'[^']*'(.*)/i.exec(parameters.get('filename*') ?? '') ?? [];
  try {
    if (extended) return decodeURIComponent(extended);
  } catch {
    // An escape is broken, and the plain name may do.
  }
  return parameters.get('filename');
}

/** The response, with a body that keeps to the deadline and fails as a call does. */
export function toDownload(response: Response, { limit }: Deadline): Response {
  const reader = response.body?.getReader();
  if (!reader) return response;
  const body = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const chunk = await limit(() => overNetwork('The download broke off', () => reader.read()));
        if (chunk.done) controller.close();
        else controller.enqueue(chunk.value);
      },
      cancel: (reason) => reader.cancel(reason),
    },
    // Nothing is read ahead, so the clock runs only while the caller waits.
    { highWaterMark: 0 },
  );
  const { status, headers, url, redirected } = response;
  return Object.defineProperties(new Response(body, { status, headers }), {
    statusText: { value: response.statusText },
    url: { value: url },
    redirected: { value: redirected },
  });
}
