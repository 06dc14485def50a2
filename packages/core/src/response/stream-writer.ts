import { describeValue } from '@samewise/schema/internal';
import { encodeText } from '../codec/charset.js';
import { encodeJSON } from '../codec/json-encode.js';
import { InvalidOutput } from '../errors/invalid.js';
import { bytesOf, isBinary } from './bytes.js';
import { ERROR_KEY } from './items.js';
import { encodeOutput } from './json.js';
import { END_EVENT, EVENTS, type StreamFormat } from './stream-format.js';

/** How a stream goes on the wire. */
export interface Writer {
  item(value: unknown): Uint8Array;
  /** The last bytes: of a stream that ended, or of one that failed. Without them it breaks off. */
  end(problem?: unknown): Uint8Array | undefined;
  keepAlive?: { interval: number; bytes(): Uint8Array };
}

/** Writes each item as JSON. `interval` is that of the keep-alives, if there are any. */
export function itemWriter(
  format: StreamFormat,
  { method }: Request,
  interval: number | false,
): Writer {
  const { before, after } = format;
  // An `EventSource` sends nothing but GET.
  const last = format === EVENTS && method === 'GET' ? END_EVENT : '';
  return {
    item(value) {
      if (isBinary(value)) throw mixed('Bytes cannot stand in a stream of values');
      return encodeText(before + encodeOutput(value, 'iteration') + after);
    },
    end(problem) {
      const failure = problem ? before + encodeJSON({ [ERROR_KEY]: problem }) + after : '';
      return encodeText(failure + last);
    },
    keepAlive: interval ? { interval, bytes: () => encodeText(format.keepAlive) } : undefined,
  };
}

/** A file has no room for a keep-alive or a problem. */
export const BYTE_WRITER: Writer = {
  item(value) {
    const bytes = bytesOf(value);
    if (!bytes) throw mixed(`A stream of bytes cannot hold ${describeValue(value)}`);
    return bytes;
  },
  end: (problem) => (problem ? undefined : new Uint8Array()),
};

function mixed(message: string): InvalidOutput {
  return new InvalidOutput('iteration', [{ path: [], message }]);
}
