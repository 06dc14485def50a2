import { createWrapper, procedure } from '@samewise/core';
import type { mountHandler } from '@samewise/core/internal';
import { specOf } from '@samewise/core/internal';
import { describeValue } from '@samewise/schema/internal';
import { type Annotation, annotationsOf, chainOf, type Parameter } from './annotations.js';
import type { HandlerOptions } from './options.js';

const ORIGIN = /* @__PURE__ */ Symbol.for('samewise.origin');

export type CallableHandler = ReturnType<typeof mountHandler>;

/** A handler of a module, with all that decorators add. */
export interface Member {
  name: string;
  handler: CallableHandler;
  /** The options of its route decorator. */
  settings: object;
  /** Whether it is known to stream. */
  isStream: boolean;
  /** Those of a plain method that have decorators. `handler` does not yet heed them. */
  parameters?: Parameter[];
}

/** What a decorated handler was made from, so that it can be made again with more. */
interface Origin {
  owner: object;
  name: string;
  value: unknown;
}

/**
 * Applies their decorators to the members of a class or an instance, or to one of them. A wrapped
 * handler is replaced, so that its guards also run when it is called directly.
 */
export function install(owner: object, only?: string): Member[] {
  const annotations = annotationsOf(owner);
  const chain = chainOf(owner);
  const names = only ? [only] : new Set(chain.toReversed().flatMap(Object.getOwnPropertyNames));
  return [...names].flatMap((name) => {
    const isDecorated = annotations.some(({ key }) => key === name);
    // A getter may do anything, so only a plain object's or a decorated one is read.
    const { get } =
      chain.map((each) => Object.getOwnPropertyDescriptor(each, name)).find(Boolean) ?? {};
    if (get && !isDecorated && (typeof owner === 'function' || chain.length > 1)) return [];
    const value: unknown = Reflect.get(owner, name);
    const member = decorate(owner, name, value, annotations);
    if (member && member.handler !== value && specOf(value)) {
      Reflect.defineProperty(owner, name, {
        value: member.handler,
        writable: true,
        configurable: true,
      });
    }
    return member ? [member] : [];
  });
}

/** What a value is as a member of a class or an instance, if it is a handler. */
export function decorate(
  owner: object,
  name: string,
  given: unknown,
  all: Annotation[] = annotationsOf(owner),
): Member | undefined {
  const origin = (given as { [ORIGIN]?: Origin } | undefined)?.[ORIGIN];
  // A handler that is borrowed from another controller keeps that one's guards.
  const value =
    origin?.name === name && chainOf(owner).includes(origin.owner) ? origin.value : given;
  const annotations = all.filter(({ key }) => key === undefined || key === name);
  const route = annotations.findLast((each) => each.route)?.route;
  const spec = specOf(value);
  const parameters = spec ? [] : parametersIn(annotations);
  if (!spec && !route && parameters.length === 0) return undefined;
  if (typeof value !== 'function') {
    throw new TypeError(
      `"${name}" has a route, but is ${describeValue(value)}. Make it a method or a handler.`,
    );
  }

  const options: HandlerOptions = spec?.options ?? { handle: value.bind(owner) };
  const isGenerator = /GeneratorFunction/.test(
    Object.prototype.toString.call(spec ? options.handle : value),
  );
  const member = {
    name,
    settings: route?.settings ?? {},
    isStream: isGenerator || options.iteration !== undefined,
    parameters,
  };
  if (annotations.length === 0) return { ...member, handler: value as CallableHandler };

  const [method, path] = route ? [route.method, route.path] : (options.route?.split(/ +/) ?? []);
  const prefix = annotations.findLast((each) => each.prefix !== undefined)?.prefix ?? '';
  const segments = `${prefix}/${path}`.split('/').filter(Boolean);
  const wrap = spec ? createWrapper(spec.adapter) : procedure;
  const decorated: HandlerOptions = {
    ...options,
    route: method && `${method} /${segments.join('/')}`,
    operation: mergeOperations(options, annotations),
    use: [...annotations.flatMap(({ guard }) => guard ?? []), ...(spec?.use ?? [])],
  };
  const handler = wrap(decorated as never) as CallableHandler;
  return { ...member, handler: Object.assign(handler, { [ORIGIN]: { owner, name, value } }) };
}

/** A method that overrides another keeps that one's parameter decorators, unless it has its own. */
function parametersIn(annotations: Annotation[]): Parameter[] {
  const all = annotations.flatMap(({ parameter }) => parameter ?? []);
  return all
    .filter(({ holder }) => holder === all.at(-1)?.holder)
    .sort((a, b) => a.index - b.index);
}

/** A member's decorators outrank its handler's own fields, which outrank those of the class. */
function mergeOperations(
  { operation }: HandlerOptions,
  annotations: Annotation[],
): HandlerOptions['operation'] {
  const of = (isClass: boolean): HandlerOptions['operation'][] =>
    annotations.filter(({ key }) => (key === undefined) === isClass).map((each) => each.operation);
  const layers = [...of(true), operation, ...of(false)].filter((layer) => layer !== undefined);
  if (layers.length < 2) return layers[0];
  return Object.assign({}, ...layers, {
    tool: Object.assign({}, ...layers.map(({ tool }) => tool)),
  });
}
