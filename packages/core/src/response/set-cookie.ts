import { checkOptions } from '@samewise/schema/internal';
import { stringifySetCookie } from 'cookie';
import { setHeader } from './pending-headers.js';

type CookieOptions = {
  /** In seconds. `0` deletes the cookie. With no `maxAge` or `expires`, it ends with the browser. */
  maxAge?: number;
  expires?: Date;
  /** Default: `/`. */
  path?: string;
  domain?: string;
  /** Hides it from a page's scripts. Default: `true`. */
  httpOnly?: boolean;
  /** Default: `'lax'`, so that another site's form does not send it. */
  sameSite?: 'strict' | 'lax' | 'none';
  /** Default: whether the request came over HTTPS, or the cookie needs that. */
  secure?: boolean;
  partitioned?: boolean;
};

const OPTIONS = [
  'maxAge',
  'expires',
  'path',
  'domain',
  'httpOnly',
  'sameSite',
  'secure',
  'partitioned',
];

/** Browsers drop a cookie whose name and value are longer, and tell no one. */
const LONGEST = 4096;

/**
 * Sets a cookie on the response, whether that is a success or a failure.
 *
 * @example
 * setCookie(req, 'session', id, { maxAge: 86_400 });
 */
export function setCookie(
  req: Request,
  name: string,
  value: string,
  options: CookieOptions = {},
): void {
  checkOptions('setCookie', options, OPTIONS, 'throw');
  if (typeof value !== 'string')
    throw new TypeError(`The value of the cookie "${name}" must be a string.`);
  const length = name.length + encodeURIComponent(value).length;
  if (length > LONGEST)
    throw new RangeError(`The cookie "${name}" takes ${length} bytes. Browsers keep ${LONGEST}.`);

  const { path = '/', httpOnly = true, sameSite = 'lax', partitioned } = options;
  const needsSecure = sameSite === 'none' || partitioned || /^__(?:host|secure)-/i.test(name);
  const secure = options.secure ?? (needsSecure || isOverTLS(req));
  const cookie = { ...options, name, value, path, httpOnly, sameSite, secure };
  setHeader(req, 'set-cookie', stringifySetCookie(cookie));
}

/** A caller who forges the proxy's header only makes its own cookie stricter. */
function isOverTLS({ url, headers }: Request): boolean {
  return url.startsWith('https:') || /^https\b/i.test(headers.get('x-forwarded-proto') ?? '');
}
