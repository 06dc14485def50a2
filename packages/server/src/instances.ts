import { describeValue, isPromise } from '@samewise/schema/internal';
import { chainOf } from './annotations.js';

export type Class = new (...args: unknown[]) => object;

/** Makes the instances of an API's classes. `label` names the class in errors. */
export interface Instances {
  controller(Class: Class, label: string): object;
  /** Each guard class has one instance. */
  guard(Class: Class, label: string): unknown;
}

/** Without `resolve`, a class is constructed with no arguments. */
export function createInstances(resolve?: (Class: Class) => unknown): Instances {
  const guards = new Map<Class, unknown>();
  return {
    controller(Class, label) {
      if (!resolve) return construct(Class, label, [Class]);
      const instance = ask(resolve, Class, label);
      if (instance instanceof Class) return instance;
      throw new TypeError(
        `For ${label}, "resolve" gave ${describeValue(instance)}, which is no instance of its class.`,
      );
    },
    guard(Class, label) {
      if (guards.has(Class)) return guards.get(Class);
      // A subclass's constructor may pass its arguments on, and a guard that lacks them may open.
      const guard = resolve ? ask(resolve, Class, label) : construct(Class, label, chainOf(Class));
      guards.set(Class, guard);
      return guard;
    },
  };
}

export function isClass(value: unknown): boolean {
  return typeof value === 'function' && /^class\b/.test(Function.prototype.toString.call(value));
}

function construct(Class: Class, label: string, constructors: object[]): object {
  if (constructors.every((each) => (each as Class).length === 0)) return new Class();
  throw new TypeError(
    `The constructor of ${label} takes arguments. Give an instance of it, or give createApi a "resolve".`,
  );
}

function ask(resolve: (Class: Class) => unknown, Class: Class, label: string): unknown {
  let instance: unknown;
  try {
    instance = resolve(Class);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new TypeError(`For ${label}, "resolve" failed: ${reason}`, { cause });
  }
  if (!isPromise(instance)) return instance;
  // Its failure would otherwise end the process before this error is read.
  Promise.resolve(instance).catch(() => {});
  throw new TypeError(
    `For ${label}, "resolve" gave a promise. Await the instances first, and give them at once.`,
  );
}
