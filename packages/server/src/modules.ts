import { specOf } from '@samewise/core/internal';
import { describeValue, isPlainObject } from '@samewise/schema/internal';
import { annotationsOf, chainOf } from './annotations.js';
import { install, type Member } from './members.js';

/** A handler, with the keys that lead to its module. */
export interface Placed extends Member {
  module: string[];
}

/** Lists the handlers of a module and of those inside it. `path` holds the keys that lead to it. */
export function handlersOf(path: string[], module: unknown, parents: unknown[] = []): Placed[] {
  const label = path.join('.');
  if (Object(module) !== module || specOf(module)) {
    const found = specOf(module) ? 'a single handler' : describeValue(module);
    throw new TypeError(
      `The module "${label}" is ${found}. Use an object of handlers, or a controller.`,
    );
  }
  const own = ownHandlersOf(label, module as object);
  const all = [...own.values()].map((member): Placed => ({ ...member, module: path }));
  // A class has fields and helpers of its own, but an object should hold only handlers and modules.
  const others = isPlainObject(module) ? Object.entries(module) : [];
  const inside = [...parents, module];
  const leftOut: typeof others = [];
  for (const [name, value] of others.filter(([key]) => !own.has(key))) {
    // Beside handlers, a class may be a DTO or a service, so none is made just to look at it.
    const isModule = holdsHandlers(value, new Set(inside)) || (own.size === 0 && isClass(value));
    if (isModule) all.push(...handlersOf([...path, name], value, inside));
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

function ownHandlersOf(label: string, module: object): Map<string, Member> {
  const members = new Map<string, Member>();
  for (const member of ownersOf(label, module).flatMap((owner) => install(owner))) {
    if (members.has(member.name))
      throw new TypeError(`${label}.${member.name} is both a static and an instance member.`);
    members.set(member.name, member);
  }
  return members;
}

/** A class has static members, and those of an instance if one can be made. */
function ownersOf(label: string, module: object): object[] {
  if (typeof module !== 'function') {
    const isInstance = chainOf(module).length > 1 && typeof module.constructor === 'function';
    return isInstance ? [module.constructor, module] : [module];
  }
  if (!module.prototype) return [module];
  if (module.length === 0) return [module, Reflect.construct(module, [])];
  throw new TypeError(
    `The constructor of the module "${label}" takes arguments. Give an instance of it.`,
  );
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

function isClass(value: unknown): boolean {
  return typeof value === 'function' && /^class\b/.test(Function.prototype.toString.call(value));
}
