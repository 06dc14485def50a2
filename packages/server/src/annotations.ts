import type { Middleware } from '@samewise/core';
import type { HandlerSpec } from '@samewise/core/internal';
import type { HandlerOptions } from './options.js';
import type { Bind } from './schema-binder.js';

const ANNOTATIONS = /* @__PURE__ */ Symbol.for('samewise.annotations');

/** What one decorator says of a member, or with no `key` of a whole class. */
export interface Annotation {
  key?: string;
  /** Decorators apply from the bottom up, so the higher one has the higher rank. */
  rank: number;
  prefix?: string;
  route?: { method: string; path: string; settings: object };
  operation?: HandlerOptions['operation'];
  guard?: Middleware | Middleware[];
  parameter?: Parameter;
}

/** What a parameter decorator says. */
export interface Parameter {
  /** The decorator's name. */
  source: 'Body' | 'Query' | 'Param' | 'Header' | 'Req' | 'Auth';
  key: string | undefined;
  schema: unknown;
  /** The class or the prototype that declares the method, and the method's name. */
  holder: object;
  name: string;
  index: number;
  /** Makes the method's handler. The decorator brings it, so that other bundles lack that code. */
  toOptions(label: string, all: Parameter[], spec: HandlerSpec, bind: Bind): HandlerOptions;
}

type Holder = { [ANNOTATIONS]?: Annotation[] };

/** Records an annotation on a class, a prototype or an instance. */
export function annotate(holder: Holder, annotation: Annotation): void {
  if (!Object.hasOwn(holder, ANNOTATIONS))
    Object.defineProperty(holder, ANNOTATIONS, { value: [] });
  holder[ANNOTATIONS]?.push(annotation);
}

/** The annotations of a class's static side, or of an instance: bases first, and top to bottom. */
export function annotationsOf(owner: object): Annotation[] {
  const ownOf = (holder: Holder): Annotation[] =>
    (Object.hasOwn(holder, ANNOTATIONS) &&
      holder[ANNOTATIONS]?.toSorted((a, b) => b.rank - a.rank)) ||
    [];
  const all = (start: object): Annotation[] => chainOf(start).reverse().flatMap(ownOf);
  const ofClass = all(typeof owner === 'function' ? owner : Object(owner.constructor));
  return [
    ...ofClass.filter(({ key }) => key === undefined),
    ...all(owner).filter(({ key }) => key !== undefined),
  ];
}

/** An object and its prototypes, without the built-in ones. */
export function chainOf(start: object): object[] {
  const next: object | null = Object.getPrototypeOf(start);
  return next === null || next === Object.prototype || next === Function.prototype
    ? [start]
    : [start, ...chainOf(next)];
}
