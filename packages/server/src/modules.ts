import { createWrapper } from '@samewise/core';
import { type HandlerSpec, specOf } from '@samewise/core/internal';
import { describeValue, isPlainObject } from '@samewise/schema/internal';
import { annotationsOf, chainOf } from './annotations.js';
import { resolveGuards } from './guards.js';
import { type Class, createInstances, type Instances, isClass } from './instances.js';
import { type CallableHandler, install, type Member } from './members.js';
import type { ApiOptions } from './options.js';
import { type Bind, createBinder } from './schema-binder.js';

/** A handler, with the keys that lead to its module. */
export interface Placed extends Member {
  module: string[];
}

/** What the controllers of one API share. */
export interface Setup {
  instances: Instances;
  bind: Bind;
}

export function createSetup({ resolve, wrappers }: Partial<ApiOptions<unknown>> = {}): Setup {
  return { instances: createInstances(resolve), bind: createBinder(wrappers) };
}

/** Lists the handlers of a module and of those inside it. `path` holds the keys that lead to it. */
export function handlersOf(
  path: string[],
  module: unknown,
  setup: Setup = createSetup(),
  parents: unknown[] = [],
): Placed[] {
  const label = path.join('.');
  if (Object(module) !== module || specOf(module)) {
    const found = specOf(module) ? 'a single handler' : describeValue(module);
    throw new TypeError(
      `The module "${label}" is ${found}. Use an object of handlers, or a controller.`,
    );
  }
  const own = ownHandlersOf(label, module as object, setup);
  const all = [...own.values()].map((member): Placed => ({ ...member, module: path }));
  // A class has fields and helpers of its own, but an object should hold only handlers and modules.
  const others = isPlainObject(module) ? Object.entries(module) : [];
  const inside = [...parents, module];
  const leftOut: typeof others = [];
  for (const [name, value] of others.filter(([key]) => !own.has(key))) {
    // Beside handlers, a class may be a DTO or a service, so none is made just to look at it.
    const isModule = holdsHandlers(value, new Set(inside)) || (own.size === 0 && isClass(value));
    if (isModule) all.push(...handlersOf([...path, name], value, setup, inside));
    else leftOut.push([name, value]);
  }
  if (all.length === 0) {
    throw new TypeError(
      `The module "${label}" has no handlers. Wrap them, as with withZod, or give methods a decorator such as @get.`,
    );
  }
  for (const [name, value] of leftOut) {
    console.warn(
      `Samewise: ${label}.${name} is ${describeValue(value)}, not a handler, and is left out. Wrap it, as with withZod, or take it out of the module.`,
    );
  }
  return all;
}

function ownHandlersOf(label: string, module: object, setup: Setup): Map<string, Member> {
  const members = new Map<string, Member>();
  for (const member of ownersOf(label, module, setup).flatMap((owner) => install(owner))) {
    if (members.has(member.name))
      throw new TypeError(`${label}.${member.name} is both a static and an instance member.`);
    members.set(member.name, {
      ...member,
      handler: complete(`${label}.${member.name}`, member, setup),
    });
  }
  return members;
}

/** Adds what a handler's class cannot know: the API's instances of its guards, and its adapters. */
function complete(
  label: string,
  { handler, parameters = [] }: Member,
  setup: Setup,
): CallableHandler {
  const spec = specOf(handler) as HandlerSpec;
  const use = resolveGuards(spec.use, setup.instances, label);
  if (parameters.length === 0 && use.every((each, index) => each === spec.use[index]))
    return handler;
  const added = parameters[0]?.toOptions(label, parameters, spec, setup.bind);
  return createWrapper(spec.adapter)({
    ...spec.options,
    ...added,
    use,
  } as never) as CallableHandler;
}

/** A class has static members, and those of an instance if one can be made. */
function ownersOf(label: string, module: object, { instances }: Setup): object[] {
  if (typeof module !== 'function') {
    const isInstance = chainOf(module).length > 1 && typeof module.constructor === 'function';
    return isInstance ? [module.constructor, module] : [module];
  }
  if (!module.prototype) return [module];
  const instance = instances.controller(module as Class, `the module "${label}"`);
  // A container may give an instance of a subclass, whose guards hold for static members too.
  const isSubclass = instance.constructor?.prototype instanceof module;
  return [isSubclass ? instance.constructor : module, instance];
}

/** Whether a value shows handlers, at any depth, with none of the user's code run. */
function holdsHandlers(value: unknown, seen: Set<unknown>): boolean {
  if (Object(value) !== value || Array.isArray(value) || seen.has(value)) return false;
  seen.add(value);
  const members = Object.values(Object.getOwnPropertyDescriptors(value)).map((each) => each.value);
  if (members.some(specOf)) return true;
  if (isPlainObject(value)) return members.some((member) => holdsHandlers(member, seen));
  const sides: unknown[] = [value, (value as { prototype?: unknown }).prototype];
  return sides.some((side) => side && annotationsOf(side).length > 0);
}
