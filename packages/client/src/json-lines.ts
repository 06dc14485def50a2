const LINE_FEED = 0x0a;

/** Parses JSON Lines from chunks that may end anywhere, even inside a character. */
export class JSONLines {
  readonly #decoder = new TextDecoder('utf-8', { fatal: true });
  readonly #limit: number;
  /** The line so far, and its length in bytes. */
  #text = '';
  #bytes = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** The items that a chunk completes. No chunk stands for the end of the body. */
  *read(chunk?: Uint8Array): Generator<unknown, void> {
    if (!chunk) {
      // The last line break is optional, but a number may have lost its last digits.
      if (/\d/.test(this.#text.slice(-1))) throw new Error('The last line is not whole');
      chunk = Uint8Array.of(LINE_FEED);
    }
    for (let start = 0; start < chunk.length; ) {
      const end = chunk.indexOf(LINE_FEED, start);
      const piece = chunk.subarray(start, end < 0 ? undefined : end);
      start += piece.length + 1;
      this.#bytes += piece.length;
      if (this.#bytes > this.#limit) {
        throw new Error(`A line is longer than ${this.#limit} bytes (maxLineBytes)`);
      }
      this.#text += this.#decoder.decode(piece, { stream: end < 0 });
      if (end < 0) return;
      const line = this.#text;
      this.#text = '';
      this.#bytes = 0;
      if (line.trim()) yield JSON.parse(line);
    }
  }
}
