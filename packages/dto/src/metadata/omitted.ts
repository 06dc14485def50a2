// The properties of partial classes that stay absent unless they are sent.
import type { Class } from '../instance.js';
import { lineageOf } from './class-transformer.js';

const omitted = new WeakMap<Class, string[]>();

/** Records the properties that a class, and each of its subclasses, leaves out when unsent. */
export function setOmitted(target: Class, properties: string[]): void {
  omitted.set(target, properties);
}

/** The properties that a class leaves out when unsent. */
export function omittedOf(target: Class): Set<string> {
  return new Set(lineageOf(target).flatMap((owner) => omitted.get(owner) ?? []));
}
