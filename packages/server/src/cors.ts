import { checkOptions, describeValue, isPromise } from '@samewise/schema/internal';
import type { HandlerOptions } from './options.js';
import { isToken } from './token.js';

/** Who may call from another origin. `true` is anyone, without credentials. */
type Cors = NonNullable<HandlerOptions['cors']>;

type CorsOptions = Exclude<Cors, boolean>;

/** Adds the CORS headers that answer a request. A preflight gives the methods of its path. */
export type CorsPolicy = (request: Request, headers: Headers, methods?: string) => void;

export function createCorsPolicy(cors: Cors | undefined): CorsPolicy | undefined {
  if (!cors) return undefined;
  const options = cors === true ? {} : verifyOptions(cors);
  const { origin = '*', credentials, allowHeaders, exposeHeaders = [], maxAge } = options;
  const origins = typeof origin === 'function' ? [] : [origin].flat().map(verifyOrigin);
  const allows =
    typeof origin === 'function' ? guarded(origin) : (caller: string) => origins.includes(caller);
  const isOpen = origins.includes('*');
  if (isOpen && credentials) {
    throw new TypeError(
      'cors.credentials would let any site act as your user. List each cors.origin.',
    );
  }
  const exposed = [...exposeHeaders, 'Content-Disposition'].join(', ');

  return (request, headers, methods) => {
    if (!isOpen) headers.append('vary', 'Origin');
    const caller = isOpen ? '*' : request.headers.get('origin');
    if (!caller || !(isOpen || allows(caller))) return;
    headers.set('access-control-allow-origin', caller);
    if (credentials) headers.set('access-control-allow-credentials', 'true');
    if (!methods) return headers.append('access-control-expose-headers', exposed);

    headers.set('access-control-allow-methods', methods);
    const allowed =
      allowHeaders?.join(', ') ?? request.headers.get('access-control-request-headers');
    if (allowed) headers.set('access-control-allow-headers', allowed);
    if (!allowHeaders) headers.append('vary', 'Access-Control-Request-Headers');
    if (maxAge !== undefined) headers.set('access-control-max-age', String(maxAge));
  };
}

const areHeaderNames = (value: unknown): boolean => Array.isArray(value) && value.every(isToken);

/** What each option takes, besides `origin`. */
const RULES: [name: keyof CorsOptions, wanted: string, fits: (value: unknown) => boolean][] = [
  ['credentials', 'true or false', (value) => typeof value === 'boolean'],
  ['allowHeaders', 'a list of header names', areHeaderNames],
  ['exposeHeaders', 'a list of header names', areHeaderNames],
  ['maxAge', 'a whole number of seconds', (value) => Number.isSafeInteger(value)],
];

const OPTIONS = ['origin', ...RULES.map(([name]) => name)];

function verifyOptions(options: CorsOptions): CorsOptions {
  // A function, a RegExp or a Set has no `origin`, and so would let anyone in.
  if (Object.prototype.toString.call(options) !== '[object Object]')
    throw new TypeError(`cors cannot be ${describeValue(options)}. Write true, or { origin }.`);
  checkOptions('cors', options, OPTIONS, 'throw');
  for (const [name, wanted, fits] of RULES) {
    if (options[name] !== undefined && !fits(options[name]))
      throw new TypeError(`cors.${name} must be ${wanted}.`);
  }
  return options;
}

/** As a browser spells one: in lower case, with no path. */
const ORIGIN = /^(?:\*|null|[a-z][a-z\d+.-]*:\/\/[^\s/?#*A-Z]+)$/;

function verifyOrigin(origin: unknown): string {
  if (typeof origin === 'string' && ORIGIN.test(origin)) return origin;
  const found = typeof origin === 'string' ? `"${origin}"` : describeValue(origin);
  throw new TypeError(
    `cors.origin cannot be ${found}. Write it as https://example.com, or give a function.`,
  );
}

const MUST_NOT_WAIT = 'cors.origin must answer at once, but it gives a promise.';

/** A function that fails allows no one. The handler has run by then, so its answer still goes out. */
function guarded(allows: (origin: string) => boolean): (origin: string) => boolean {
  if (allows.constructor.name === 'AsyncFunction') throw new TypeError(MUST_NOT_WAIT);
  return (origin) => {
    try {
      const isAllowed = allows(origin) as boolean | Promise<boolean>;
      if (!isPromise(isAllowed)) return isAllowed;
      isAllowed.then(undefined, () => {});
      throw new TypeError(MUST_NOT_WAIT);
    } catch (error) {
      console.error(error);
      return false;
    }
  };
}
