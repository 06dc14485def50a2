import type { Manifest } from '@samewise/contract';
import type { Handler } from '@samewise/core';

export const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'] as const;

/** A set of routes. Each method's name is `fetch` again, for a Next.js catch-all route to export. */
export interface Api<Modules = unknown, Env = unknown, Context = unknown>
  extends Record<(typeof METHODS)[number], MethodFetch<Modules>> {
  /** Answers a request. The further arguments are for `meta`. */
  fetch(request: Request, env?: Env, context?: Context): Promise<Response>;
  /** What a client needs: the routes and their `validate` schemas, as plain JSON. */
  manifest(): Manifest;
  /** The handlers as the API runs them, with its `meta`, `use` and `onError`. */
  modules: { [Name in keyof Modules]: Module<Modules[Name]> };
  /** Types only: there is no such value. */
  readonly '~modules': Modules;
}

type MethodFetch<Modules> = {
  (request: Request): Promise<Response>;
  /** Types only, for the client of a Next.js route file. */
  readonly '~served'?: { '~modules': Modules };
};

type Module<Given> = Given extends abstract new (
  ...args: never
) => infer Instance
  ? Controller<Given> & Controller<Instance>
  : Given extends Record<string, unknown>
    ? { [Name in keyof Given]: Given[Name] extends Wrapped ? Given[Name] : Module<Given[Name]> }
    : Controller<Given>;

/** Types cannot see decorators, so any method may be a handler. */
type Controller<Given> = {
  [Name in keyof Given as Given[Name] extends Callable ? Name : never]: Given[Name] extends Wrapped
    ? Given[Name]
    : Unchecked<Given[Name]>;
};

type Wrapped = { '~types': unknown };
type Callable = (...args: never) => unknown;

/** A plain method runs as a handler that takes any input. */
type Unchecked<Handle, Any = { '~standard': Anything }, No = undefined> = Handler<
  Any,
  Any,
  Any,
  No,
  No,
  No,
  No,
  Record<string, unknown>,
  Handle,
  Any
>;

type Anything = {
  version: 1;
  vendor: string;
  validate(value: unknown): { value: unknown };
  types: { input: unknown; output: unknown };
};
