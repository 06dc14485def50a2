const LINE_FEED = 0x0a;

/**
 * Makes a function that gives the lines which a chunk completes. Bytes may end anywhere, even
 * inside a character. A text, or no chunk, is the end of the body.
 */
export function createLineSplitter(
  limit: number,
): (chunk?: Uint8Array | string) => Generator<string, void> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  // The line so far, and its length in bytes.
  let text = '';
  let bytes = 0;

  return function* (chunk = '') {
    if (typeof chunk === 'string') {
      const lines = (text + (decoder?.decode() ?? chunk)).split('\n');
      const last = lines.pop() as string;
      yield* lines;
      // The last line break is optional, but a number may have lost its last digits.
      if (/\d$/.test(last)) throw new Error('The last line is not whole');
      yield last;
      return;
    }
    decoder ??= new TextDecoder('utf-8', { fatal: true });
    for (let start = 0; start < chunk.length; ) {
      const end = chunk.indexOf(LINE_FEED, start);
      const piece = chunk.subarray(start, end < 0 ? undefined : end);
      start += piece.length + 1;
      bytes += piece.length;
      if (bytes > limit) throw new Error(`A line is longer than ${limit} bytes (maxLineBytes)`);
      text += decoder.decode(piece, { stream: end < 0 });
      if (end < 0) return;
      yield text;
      text = '';
      bytes = 0;
    }
  };
}
