import { splitList } from '../codec/header-list.js';
import { mediaTypeOf, parseHeaderValue } from '../codec/media-type.js';

/** How items are written. */
export interface StreamFormat {
  type: string;
  before: string;
  after: string;
  /** What every reader of the format skips. */
  keepAlive: string;
}

const JSON_LINES: StreamFormat = {
  type: 'application/jsonl',
  before: '',
  after: '\n',
  keepAlive: '\n',
};

export const EVENTS: StreamFormat = {
  type: 'text/event-stream',
  before: 'data: ',
  after: '\n\n',
  keepAlive: ':\n\n',
};

const END_ID = 'samewise-end';

/**
 * An `EventSource` reconnects after any end, and names the last `id` that it saw. Some keep an `id`
 * only from an event with data, so this has that field, empty. Its name keeps it from `onmessage`.
 */
export const END_EVENT: string = `event: end\nid: ${END_ID}\ndata\n\n`;

/** Whether a request is that of an `EventSource` which has read its stream to the end. */
export function isAfterEnd({ headers }: Request): boolean {
  return headers.get('last-event-id') === END_ID;
}

/** The one answer that stops an `EventSource` without an error status. */
export function stopReconnecting(): Response {
  return new Response(null, { status: 204, headers: { 'cache-control': 'no-store' } });
}

/** The format that a response's own `Content-Type` names, or else the one that the caller prefers. */
export function chooseFormat(request: Request, headers: Headers): StreamFormat {
  const type = mediaTypeOf(headers);
  if (type) return type === EVENTS.type ? EVENTS : JSON_LINES;
  const accepted = splitList(request.headers.get('accept') ?? '').map(parseHeaderValue);
  const ranges = new Map(accepted.map((range) => [range.value, range]));

  /** RFC 9110, 12.5.1: the most specific range that matches gives the quality. */
  function rank({ type }: StreamFormat): { quality: number; specificity: number } {
    const patterns = ['*/*', type.replace(/\/.*/, '/*'), type];
    const specificity = patterns.findLastIndex((pattern) => ranges.has(pattern));
    const range = ranges.get(patterns[specificity] ?? '');
    if (!range) return { quality: 0, specificity };
    const quality = Number.parseFloat(range.parameters.get('q') ?? '');
    return { quality: Number.isNaN(quality) ? 1 : quality, specificity };
  }

  const [events, lines] = [rank(EVENTS), rank(JSON_LINES)];
  if (events.quality !== lines.quality) return events.quality > lines.quality ? EVENTS : JSON_LINES;
  // Of two that are wanted, the one that is named wins. Of two that are not, that one loses.
  const lead = events.specificity - lines.specificity;
  return (events.quality > 0 ? lead > 0 : lead < 0) ? EVENTS : JSON_LINES;
}
