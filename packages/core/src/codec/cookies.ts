import { wellFormed } from './fields-encode.js';
import { encodeJSON } from './json-encode.js';
import { refuse, toWire, within } from './wire.js';

/** What a cookie's name may hold (RFC 6265, 4.1.1). */
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/** A request's cookies, decoded. Of two with one name, the first has the longer path, and wins. */
export function cookiesOf(headers: Headers): Map<string, string> {
  const cookies = new Map<string, string>();
  for (const pair of headers.get('cookie')?.split(';') ?? []) {
    const equals = pair.indexOf('=');
    const name = pair.slice(0, Math.max(equals, 0)).trim();
    if (name && !cookies.has(name)) cookies.set(name, decode(pair.slice(equals + 1).trim()));
  }
  return cookies;
}

/** Puts typed values into a `Cookie` header, before those that it has. */
export function encodeCookies(cookies: unknown, headers: Headers): Headers {
  const pairs: string[] = [];
  for (const [name, value] of Object.entries(cookies ?? {})) {
    try {
      if (!TOKEN.test(name)) throw refuse('A cookie of this name');
      if (value !== undefined) pairs.push(`${name}=${encodeURIComponent(textOf(value))}`);
    } catch (error) {
      throw within(name, error);
    }
  }
  if (pairs.length > 0) headers.set('cookie', pairs.concat(headers.get('cookie') ?? []).join('; '));
  return headers;
}

function textOf(value: unknown): string {
  const sent = toWire(value);
  return typeof sent === 'object' ? encodeJSON(sent) : wellFormed(String(sent));
}

/** Escapes are a custom, not a rule, so a cookie that another program set may hold a bare `%`. */
function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
