import type { Middleware } from '@samewise/core';
import { describeValue } from '@samewise/schema/internal';
import type { HandlerOptions, RouteSettings } from './options.js';
import { type Decorator, expectParentheses, toDecorator } from './protocols.js';

/** Gives a member a route. The path follows the class's `@prefix`, and may hold `{name}` segments. */
type RouteDecorator = {
  (path?: string, settings?: RouteSettings): Decorator;
  /** Takes the path from the member's name: `listAll` is `list-all`. */
  auto(settings?: RouteSettings): Decorator;
};

export const get: RouteDecorator = /* @__PURE__ */ routeDecorator('GET');
export const post: RouteDecorator = /* @__PURE__ */ routeDecorator('POST');
export const put: RouteDecorator = /* @__PURE__ */ routeDecorator('PUT');
export const patch: RouteDecorator = /* @__PURE__ */ routeDecorator('PATCH');
export const del: RouteDecorator = /* @__PURE__ */ routeDecorator('DELETE');

/** Puts a path before every route of a class. */
export function prefix(path: string): Decorator {
  expectPath('@prefix', path);
  return toDecorator('@prefix', 'class', () => ({ prefix: path }));
}

/** Adds OpenAPI operation fields and `tool` settings to a member, or to every member of a class. */
export function operation(fields: NonNullable<HandlerOptions['operation']>): Decorator {
  return toDecorator('@operation', 'any', () => ({ operation: fields }));
}

/**
 * Makes a guard for a member or a whole class. It runs as middleware, with the decorator's
 * arguments, and is middleware in `use` too.
 */
export function createDecorator<
  Args extends unknown[] = [],
  Meta extends object = Record<string, unknown>,
  Needs extends object = object,
>(
  guard: (
    req: Request & { meta: Meta & NoInfer<Needs> } & Pick<Parameters<Middleware>[0], 'route'>,
    next: () => Promise<Response>,
    ...args: Args
  ) => unknown,
): (...args: Args) => Decorator & Middleware<Meta, Needs> {
  if (typeof guard !== 'function') {
    throw new TypeError(`createDecorator takes a function, but got ${describeValue(guard)}.`);
  }
  return (...args) => {
    expectParentheses('A guard', args);
    return toGuard('A guard', (req, next) => guard(req as never, next, ...args));
  };
}

/** Makes one function that is both a middleware and the decorator that applies it. */
export function toGuard(label: string, middleware: Middleware): Decorator {
  const decorator = toDecorator(label, 'any', () => ({ guard: middleware }));
  // In `use`, it is given a request and `next`.
  const guard: Decorator = (target, context, descriptor) =>
    typeof context === 'function'
      ? middleware(target as never, context as never)
      : decorator(target, context, descriptor);
  // What a middleware says of itself to the contract, the guard says too.
  return Object.assign(guard, middleware);
}

function routeDecorator(method: string): RouteDecorator {
  const label = `@${method === 'DELETE' ? 'del' : method.toLowerCase()}`;
  const create = (pathOf: (name: string) => string, settings: RouteSettings = {}): Decorator =>
    toDecorator(label, 'member', (name) => ({ route: { method, path: pathOf(name), settings } }));
  function withPath(path = '', settings?: RouteSettings): Decorator {
    expectPath(label, path);
    return create(() => path, settings);
  }
  return Object.assign(withPath, {
    auto(...args: [settings?: RouteSettings]) {
      expectParentheses(`${label}.auto`, args);
      return create(toKebabCase, args[0]);
    },
  });
}

function expectPath(label: string, path: unknown): void {
  if (typeof path === 'string') return;
  throw new TypeError(
    `${label} takes a path, but got ${describeValue(path)}. Write ${label}() with its parentheses.`,
  );
}

function toKebabCase(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|_/g, '-').toLowerCase();
}
