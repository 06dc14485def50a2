import { PLATFORM } from './imitate.js';
import { LazyHeaders } from './lazy-headers.js';

/** A `Response` of a text or of nothing. It makes the platform's only if its body is read. */
export class LazyResponse {
  readonly #text: string | null;
  readonly #status: number;
  readonly #headers: LazyHeaders;
  #platform: Response | undefined;

  /** `headers` are the response's to keep. A string is its `Content-Type`. */
  constructor(text: string | null, status: number, headers?: Headers | string) {
    this.#text = text;
    this.#status = status;
    const fields = typeof headers === 'string' ? { 'content-type': headers } : {};
    this.#headers = new LazyHeaders(fields, false);
    if (typeof headers === 'object') LazyHeaders.bind(this.#headers, headers);
  }

  /** The body of a lazy response that no one has read, and `undefined` for any other. */
  static textOf(response: object): string | null | undefined {
    return #text in response && !response.#platform ? response.#text : undefined;
  }

  get status(): number {
    return this.#status;
  }

  get ok(): boolean {
    return this.#status < 300;
  }

  get statusText(): string {
    return '';
  }

  get url(): string {
    return '';
  }

  get headers(): LazyHeaders {
    return this.#headers;
  }

  get bodyUsed(): boolean {
    return this.#platform?.bodyUsed ?? false;
  }

  clone(): Response {
    return this.#platform?.clone() ?? this.#copy();
  }

  [PLATFORM](): Response {
    if (!this.#platform) {
      this.#platform = this.#copy();
      LazyHeaders.bind(this.#headers, this.#platform.headers);
    }
    return this.#platform;
  }

  #copy(): Response {
    // Given a text, the platform would bring back a `Content-Type` that was deleted.
    const body = this.#text === null ? null : new TextEncoder().encode(this.#text);
    return new Response(body, { status: this.#status, headers: this.#headers[PLATFORM]() });
  }
}
