import type { IncomingMessage, ServerResponse } from 'node:http';
import { onDisconnect } from './connection.js';
import { PLATFORM } from './imitate.js';
import type { Bytes, IncomingBody } from './incoming-body.js';
import { LazyHeaders } from './lazy-headers.js';
import { LazyResponse } from './lazy-response.js';

// The core looks for these on a request: see its `request/host.ts` and `response/disconnect.ts`.
const READ_BODY = /* @__PURE__ */ Symbol.for('samewise.readBody');
const RESPOND = /* @__PURE__ */ Symbol.for('samewise.respond');
const HAS_SIGNAL = /* @__PURE__ */ Symbol.for('samewise.hasSignal');
const CONTROLLER = /* @__PURE__ */ Symbol.for('samewise.disconnect');

/** A `Request` over Node's own. It makes the platform's only for what it cannot answer itself. */
export class LazyRequest {
  readonly #req: IncomingMessage;
  readonly #res: ServerResponse;
  readonly #url: string;
  readonly #method: string;
  readonly #body: IncomingBody;
  readonly #headers: LazyHeaders;
  #controller: AbortController | undefined;
  #platform: Request | undefined;
  #isRead = false;

  constructor(req: IncomingMessage, res: ServerResponse, url: string, body: IncomingBody) {
    this.#req = req;
    this.#res = res;
    this.#url = url;
    this.#method = req.method ?? 'GET';
    this.#body = body;
    this.#headers = new LazyHeaders(body.headers, true);
  }

  get url(): string {
    return this.#url;
  }

  get method(): string {
    return this.#method;
  }

  get headers(): LazyHeaders {
    return this.#headers;
  }

  get signal(): AbortSignal {
    return this[CONTROLLER].signal;
  }

  get bodyUsed(): boolean {
    return this.#platform?.bodyUsed ?? this.#isRead;
  }

  get [HAS_SIGNAL](): boolean {
    return this.#controller !== undefined;
  }

  get [CONTROLLER](): AbortController {
    if (!this.#controller) {
      this.#controller = new AbortController();
      // The listener holds this object, and so the platform's, whose signal follows only as it lives.
      onDisconnect(this.#req, this.#res, () => this.#controller?.abort());
    }
    return this.#controller;
  }

  [READ_BODY](limit: number): Promise<Bytes | undefined> | undefined {
    if (this.#platform || this.#isRead) return undefined;
    if (!this.#mayHaveBody()) return Promise.resolve(new Uint8Array());
    this.#isRead = true;
    return this.#body.read(limit);
  }

  [RESPOND](text: string | null, status: number, headers?: Headers | string): LazyResponse {
    return new LazyResponse(text, status, headers);
  }

  [PLATFORM](): Request {
    if (this.#platform) return this.#platform;
    const init: RequestInit & { duplex: 'half' } = {
      method: this.#method,
      headers: this.#headers[PLATFORM](),
      signal: this.signal,
      duplex: 'half',
    };
    if (this.#isRead) init.body = new Uint8Array();
    else if (this.#mayHaveBody()) init.body = this.#body.stream();
    const request = new Request(this.#url, init);
    // A body that has been read is used up here too.
    if (this.#isRead) void request.arrayBuffer();
    LazyHeaders.bind(this.#headers, request.headers);
    this.#platform = request;
    return request;
  }

  #mayHaveBody(): boolean {
    return this.#method !== 'GET' && this.#method !== 'HEAD';
  }
}
