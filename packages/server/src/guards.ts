import { ForbiddenException, type Middleware } from '@samewise/core';
import { parameterNames } from '@samewise/core/internal';
import { describeValue } from '@samewise/schema/internal';
import type { Identity } from './authenticate.js';
import { type Class, createInstances, type Instances, isClass } from './instances.js';
import { type Decorator, expectParentheses, toDecorator } from './protocols.js';

/** The middleware of a guard class holds under this key how an API resolves it. */
const RESOLVE = /* @__PURE__ */ Symbol.for('samewise.resolveGuard');

type Resolve = (instances: Instances, label: string) => Middleware;
type Incoming = Parameters<Middleware>[0];

/** What a guard decides by, before the body is read. `Auth` is what your auth middleware finds. */
export interface GuardContext<Auth = Identity> {
  request: Incoming;
  /** `request.meta.auth`, which is undefined where the caller is not known. */
  auth: Auth | undefined;
  /** The path parameters as text, before any schema has read them. */
  params: Record<string, string>;
}

/** A guard for `@UseGuard`. Anything but `true` is a 403. */
export interface CanActivate {
  canActivate(context: GuardContext): boolean | PromiseLike<boolean>;
}

/**
 * Puts guards, as classes or instances, before a member or every member of a class.
 *
 * @example
 * class IsOwner implements CanActivate {
 *   canActivate({ auth, params }: GuardContext) {
 *     return auth !== undefined && auth.userId === params.id;
 *   }
 * }
 */
export function UseGuard(
  ...guards: (CanActivate | (abstract new (...args: never[]) => CanActivate))[]
): Decorator {
  expectSome('@UseGuard', guards);
  const guard = guards.map((each) =>
    typeof each === 'function' && each.prototype
      ? unresolved(each as Class)
      : toMiddleware(expectGuard(each, 'A guard of @UseGuard')),
  );
  return toDecorator('@UseGuard', 'any', () => ({ guard }));
}

/** Puts middleware before a member, or every member of a class. */
export function Use(...middleware: Middleware[]): Decorator {
  expectSome('@Use', middleware);
  for (const each of middleware) {
    if (typeof each === 'function' && !isClass(each)) continue;
    const found = isClass(each) ? 'a class' : describeValue(each);
    throw new TypeError(`@Use takes functions, but got ${found}. A guard goes in @UseGuard.`);
  }
  return toDecorator('@Use', 'any', () => ({ guard: middleware }));
}

/** Gives each guard class in a handler's middleware its instance. The rest stay as they are. */
export function resolveGuards(
  use: Middleware[],
  instances: Instances,
  label: string,
): Middleware[] {
  return use.map((each) => (each as { [RESOLVE]?: Resolve })[RESOLVE]?.(instances, label) ?? each);
}

/** Outside an API, a guard is made for its first request. If it cannot be, that request fails. */
function unresolved(Guard: Class): Middleware {
  let guard: Middleware | undefined;
  const middleware: Middleware = (request, next) => {
    guard ??= instantiate(Guard, createInstances(), 'a handler outside its API');
    return guard(request, next);
  };
  const resolve: Resolve = (instances, label) => instantiate(Guard, instances, label);
  return Object.assign(middleware, { [RESOLVE]: resolve });
}

function instantiate(Guard: Class, instances: Instances, handler: string): Middleware {
  const label = `the guard ${Guard.name} of ${handler}`;
  return toMiddleware(expectGuard(instances.guard(Guard, label), `The instance for ${label}`));
}

function toMiddleware(guard: CanActivate): Middleware {
  return async (request, next) => {
    const auth = request.meta.auth as Identity | undefined;
    const context = { request, auth, params: await paramsOf(request) };
    if ((await guard.canActivate(context)) !== true) throw new ForbiddenException();
    return next();
  };
}

/** The same text, whether a router, Next.js, `.fn` or a model gave the parameters. */
async function paramsOf(request: Incoming): Promise<Record<string, string>> {
  const { module, path } = request.route;
  const given: unknown = await (request as { valid?: { params: unknown } }).valid?.params;
  const names = parameterNames(path);
  const entries = Object.entries(given ?? {})
    // A call in process can hold more than the path has room for.
    .filter(([name, value]) => value !== undefined && (module === '' || names.includes(name)))
    .map(([name, value]) => [name, [value].flat().join(path.includes(`{${name}}`) ? ',' : '/')]);
  return Object.fromEntries(entries);
}

function expectGuard(value: unknown, label: string): CanActivate {
  if (typeof Object(value).canActivate === 'function') return value as CanActivate;
  throw new TypeError(`${label} is ${describeValue(value)}, which has no method canActivate.`);
}

function expectSome(label: string, args: unknown[]): void {
  expectParentheses(label, args);
  if (args.length === 0) throw new TypeError(`${label}() is empty, and so would guard nothing.`);
}
