import type { BodyReader } from '../../../../client/src/body-reader.js';
import { createLineSplitter } from '../../../../client/src/json-lines.js';

const LONGEST_LINE = 2 ** 24;

/** Reads server-sent events as JSON Lines: the data of each event is one line. */
export function asJSONLines(events: BodyReader): BodyReader {
  const pieces = piecesOf(events);
  const encoder = new TextEncoder();
  return {
    async read() {
      const { done, value } = await pieces.next();
      return done ? { done } : { done: false, value: encoder.encode(value) };
    },
    cancel: () => events.cancel(),
  };
}

async function* piecesOf(events: BodyReader): AsyncGenerator<string, void> {
  const linesOf = createLineSplitter(LONGEST_LINE);
  let last = '';
  for (let isOpen = true; isOpen; ) {
    const { done, value } = await events.read();
    isOpen = !done;
    for (last of linesOf(value)) {
      if (last.startsWith('data:')) yield last.slice('data:'.length);
      else if (!last.trim()) yield '\n';
    }
  }
  // Where the last line holds data, its JSON shows whether it is whole.
  if (last && !/^data:\s*\S/.test(last)) throw new Error('The last line is not whole');
}
