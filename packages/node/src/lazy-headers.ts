import { PLATFORM } from './imitate.js';

/** Headers as Node holds them: names in lower case, and a list for `Set-Cookie`. */
export type Fields = Record<string, string | string[] | undefined>;

const PLAIN_NAME = /^[a-z][\w-]*$/i;
/** Printable ASCII with no space at either end: `Headers` would neither change nor refuse it. */
const PLAIN_VALUE = /^[!-~](?:[ -~]*[!-~])?$/;

/** A `Headers` that reads and writes plain fields, until something needs the platform's. */
export class LazyHeaders {
  #fields: Fields;
  #isBorrowed: boolean;
  #platform: Headers | undefined;

  /** Borrowed fields are copied before the first change. */
  constructor(fields: Fields, isBorrowed: boolean) {
    this.#fields = fields;
    this.#isBorrowed = isBorrowed;
  }

  /** The fields, unless the platform's object has taken over. */
  static fieldsOf(headers: LazyHeaders): Fields | undefined {
    return headers.#platform ? undefined : headers.#fields;
  }

  /** From now on, the headers are a view of these. */
  static bind(headers: LazyHeaders, platform: Headers): void {
    headers.#platform = platform;
  }

  get(name: string): string | null {
    if (this.#platform) return this.#platform.get(name);
    const value = this.#fields[String(name).toLowerCase()];
    if (typeof value === 'string') return value;
    // A middleware may have left a number. A name such as "constructor" finds no header.
    return Array.isArray(value) || typeof value === 'number' ? [value].flat().join(', ') : null;
  }

  has(name: string): boolean {
    return this.get(name) !== null;
  }

  getSetCookie(): string[] {
    return this.#platform?.getSetCookie() ?? [this.#fields['set-cookie'] ?? []].flat();
  }

  set(name: string, value: string): void {
    if (this.#canHold(name, value)) this.#ownFields()[name.toLowerCase()] = value;
    else this[PLATFORM]().set(name, value);
  }

  append(name: string, value: string): void {
    if (!this.#canHold(name, value)) {
      this[PLATFORM]().append(name, value);
      return;
    }
    const key = name.toLowerCase();
    const earlier = this.get(key);
    const fields = this.#ownFields();
    if (earlier === null) fields[key] = value;
    else if (key === 'set-cookie') fields[key] = [...this.getSetCookie(), value];
    else fields[key] = `${earlier}${key === 'cookie' ? ';' : ','} ${value}`;
  }

  delete(name: string): void {
    if (this.#platform) this.#platform.delete(name);
    else if (this.has(name)) delete this.#ownFields()[name.toLowerCase()];
  }

  [PLATFORM](): Headers {
    if (this.#platform) return this.#platform;
    const headers = new Headers();
    for (const [name, values] of Object.entries(this.#fields)) {
      for (const value of [values ?? []].flat()) headers.append(name, value);
    }
    this.#platform = headers;
    return headers;
  }

  #canHold(name: unknown, value: unknown): boolean {
    if (this.#platform || typeof name !== 'string' || typeof value !== 'string') return false;
    return PLAIN_NAME.test(name) && PLAIN_VALUE.test(value);
  }

  #ownFields(): Fields {
    if (this.#isBorrowed) this.#fields = { ...this.#fields };
    this.#isBorrowed = false;
    return this.#fields;
  }
}
