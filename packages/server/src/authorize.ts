import { HttpException, type Middleware } from '@samewise/core';
import { checkOptions, describeValue, isPlainObject } from '@samewise/schema/internal';
import { attemptsOf, type Identity, isIdentity } from './authenticate.js';
import { toGuard } from './decorators.js';
import { type Decorator, expectParentheses } from './protocols.js';
import { SECURITY } from './security.js';

type Requirements = {
  /** The caller needs one of these. */
  roles?: readonly string[];
  /** The caller needs all of these. */
  permissions?: readonly string[];
};

/**
 * Refuses a request with no identity (401), and one whose identity is not enough (403). It is a
 * middleware and a decorator. After it, `req.meta.auth` is never `undefined`.
 *
 * @example
 * const admin = withZod.use(bearerAuth({ verify }), authorize({ roles: ['admin'] }));
 */
export function authorize(
  ...args: [requirements?: Requirements]
): Decorator & Middleware<{ auth: Identity }, { auth: Identity | undefined }> {
  expectParentheses('authorize', args);
  const { roles, permissions = [] } = verify(args[0] ?? {});

  const middleware: Middleware = (req, next) => {
    const { auth } = req.meta;
    if (!isIdentity(auth)) throw unauthenticated(req);
    if (roles && !roles.some((role) => auth.roles?.includes(role)))
      throw new HttpException(
        403,
        `Needs one of the roles: ${roles.join(', ') || 'none is listed'}`,
      );
    const lacking = permissions.filter((permission) => !auth.permissions?.includes(permission));
    if (lacking.length > 0)
      throw new HttpException(403, `Needs the permissions: ${lacking.join(', ')}`);
    return next();
  };
  return toGuard('authorize', Object.assign(middleware, { [SECURITY]: { requires: true } }));
}

function unauthenticated(req: Request): HttpException {
  const attempts = attemptsOf(req);
  const challenges = [...new Set(attempts.map(({ challenge }) => challenge))];
  const cause = attempts.find((attempt) => attempt.cause)?.cause;
  const headers = { 'www-authenticate': challenges.join(', ') || 'Bearer' };
  return new HttpException(401, 'Needs valid credentials', cause, { headers });
}

/** A misspelt or missing list would let in everyone who has signed in. */
function verify(requirements: unknown): Requirements {
  if (!isPlainObject(requirements)) {
    throw new TypeError(
      `authorize takes { roles, permissions } or nothing, but got ${describeValue(requirements)}. As a middleware too, write authorize().`,
    );
  }
  checkOptions('authorize', requirements, ['roles', 'permissions'], 'throw');
  for (const [name, list] of Object.entries(requirements)) {
    const isList = Array.isArray(list) && list.every((item) => typeof item === 'string');
    if (isList) continue;
    throw new TypeError(
      `The "${name}" of authorize must be a list of strings, but is ${describeValue(list)}.`,
    );
  }
  return requirements;
}
