import { HttpException, type Middleware } from '@samewise/core';
import { cookiesOf } from '@samewise/core/internal';
import { checkOptions, describeValue } from '@samewise/schema/internal';
import { SECURITY } from './security.js';
import { isToken } from './token.js';

/** Who is calling. Keys of your own keep their types in `req.meta.auth`. */
export interface Identity {
  userId: string | number;
  roles: readonly string[];
  permissions?: readonly string[];
}

type Found<Auth> = Auth | null | undefined | Promise<Auth | null | undefined>;
type Req<Needs> = Request & { meta: Needs } & { route: Parameters<Middleware>[0]['route'] };
type Authenticator<Auth, Needs extends object> = Middleware<{ auth: Auth | undefined }, Needs>;

/** An OpenAPI security scheme. */
type Scheme = { type: string; [field: string]: unknown };

/** One try at finding an identity that failed. `authorize` words its 401 from these. */
export interface Attempt {
  /** For `WWW-Authenticate`. */
  challenge: string;
  /** What `verify` threw. */
  cause?: Error;
}

const ATTEMPTS = /* @__PURE__ */ Symbol.for('samewise.attempts');

/**
 * Sets `req.meta.auth` from the token of `Authorization: Bearer`, or else of `cookie`. Where `verify`
 * gives nothing or throws, there is no identity. It refuses no one: `authorize` does that.
 *
 * @example
 * const auth = bearerAuth({ verify: (token) => userOf(token) });
 */
export function bearerAuth<Auth extends Identity, Needs extends object = object>(options: {
  verify(token: string, req: Req<Needs>): Found<Auth>;
  cookie?: string;
}): Authenticator<Auth, Needs> {
  checkOptions('bearerAuth', Object(options), ['verify', 'cookie'], 'throw');
  const { verify, cookie } = options ?? {};
  expectFunction('The "verify" of bearerAuth', verify);
  const schemes: Scheme[] = [{ type: 'http', scheme: 'bearer' }];
  if (cookie !== undefined) schemes.push(cookieScheme('bearerAuth', cookie));

  return authenticator('verify', schemes, 'Bearer', async (req: Req<Needs>, attempt) => {
    const token =
      /^Bearer +(\S+)$/i.exec(req.headers.get('authorization') ?? '')?.[1] ??
      (cookie && cookiesOf(req.headers).get(cookie));
    if (!token) return undefined;
    attempt.challenge = 'Bearer error="invalid_token"';
    try {
      return await verify(token, req);
    } catch (error) {
      // A throw is how token libraries refuse. An `HttpException` is an answer that was chosen.
      if (error instanceof HttpException) throw error;
      // An `Error` reaches `onError`, and is never sent, as a plain object would be.
      attempt.cause = error instanceof Error ? error : new Error('verify threw', { cause: error });
      return undefined;
    }
  });
}

/**
 * Sets `req.meta.auth` from the value of a cookie. What `getSession` throws fails the request.
 *
 * @example
 * const auth = sessionAuth({ cookie: 'session', getSession: (id) => sessions.get(id) });
 */
export function sessionAuth<Auth extends Identity, Needs extends object = object>(options: {
  cookie: string;
  getSession(id: string, req: Req<Needs>): Found<Auth>;
}): Authenticator<Auth, Needs> {
  checkOptions('sessionAuth', Object(options), ['cookie', 'getSession'], 'throw');
  const { cookie, getSession } = options ?? {};
  expectFunction('The "getSession" of sessionAuth', getSession);
  const schemes = [cookieScheme('sessionAuth', cookie)];
  return authenticator(
    'getSession',
    schemes,
    `Cookie cookie-name="${cookie}"`,
    (req: Req<Needs>) => {
      const id = cookiesOf(req.headers).get(cookie);
      return id ? getSession(id, req) : undefined;
    },
  );
}

/**
 * Sets `req.meta.auth` to what `find` gives. What that throws fails the request. `scheme` is the
 * OpenAPI security scheme that describes it.
 *
 * @example
 * const auth = customAuth((req) => ownerOf(req.headers.get('x-api-key')), {
 *   scheme: { type: 'apiKey', in: 'header', name: 'X-API-Key' },
 * });
 */
export function customAuth<Auth extends Identity, Needs extends object = object>(
  find: (req: Req<Needs>) => Found<Auth>,
  options: { scheme?: Scheme } = {},
): Authenticator<Auth, Needs> {
  expectFunction('The first argument of customAuth', find);
  checkOptions('customAuth', options, ['scheme'], 'throw');
  const { scheme } = options;
  return authenticator(
    'customAuth',
    scheme ? [scheme] : [],
    challengeOf(scheme),
    (req: Req<Needs>) => find(req),
  );
}

/** The ways to sign in that a request has tried in vain. */
export function attemptsOf(req: Request & { [ATTEMPTS]?: Attempt[] }): Attempt[] {
  req[ATTEMPTS] ??= [];
  return req[ATTEMPTS];
}

function authenticator<Auth, Needs extends object>(
  source: string,
  schemes: Scheme[],
  challenge: string,
  find: (req: Req<Needs>, attempt: Attempt) => Found<Auth>,
): Authenticator<Auth, Needs> {
  const middleware: Middleware = async (req, next) => {
    // An earlier way to sign in, or the caller of `.fn` or of a tool, has found one.
    if (isIdentity(req.meta.auth)) return next();
    const attempt: Attempt = { challenge };
    const found = await find(req as Req<Needs>, attempt);
    if (!found) attemptsOf(req).push(attempt);
    else if (isIdentity(found)) req.meta.auth = found;
    else {
      throw new TypeError(
        `${source} gave ${describeValue(found)}, which is no identity. Give { userId, roles } with a list of roles, or nothing.`,
      );
    }
    return next();
  };
  return Object.assign(middleware, { [SECURITY]: { schemes } }) as never;
}

/** A text in place of a list would pass for each role that it holds a part of. */
export function isIdentity(value: unknown): value is Identity {
  const { userId, roles = [], permissions = [] }: Partial<Identity> = Object(value);
  const hasId = (typeof userId === 'string' && userId !== '') || Number.isFinite(userId);
  return hasId && Array.isArray(roles) && Array.isArray(permissions);
}

function cookieScheme(owner: string, name: unknown): Scheme {
  if (isToken(name)) return { type: 'apiKey', in: 'cookie', name };
  const found = typeof name === 'string' ? `"${name}"` : describeValue(name);
  throw new TypeError(`The "cookie" of ${owner} must be the name of a cookie, but is ${found}.`);
}

/** A 401 must name some challenge (RFC 9110, 15.5.2), also for a scheme that HTTP does not know. */
function challengeOf(scheme: Scheme | undefined): string {
  const name = scheme?.type === 'http' ? String(scheme.scheme).toLowerCase() : scheme?.type;
  if (name === 'basic') return 'Basic realm="api"';
  return /^(?:bearer|oauth2|openIdConnect)$/.test(name ?? '') ? 'Bearer' : 'Custom';
}

function expectFunction(subject: string, value: unknown): void {
  if (typeof value !== 'function')
    throw new TypeError(`${subject} must be a function, but is ${describeValue(value)}.`);
}
