import { inspect } from 'node:util';
import { type Dto, type DtoOptions, IsIso } from '@samewise/dto';
import * as transformer from 'class-transformer';
import type { Entry } from '../../src/index.js';
import { validator } from './copy.js';

export type Class = new () => object;

/** A DTO, and the options under which it is checked. */
export interface Schema {
  dto: Dto;
  options?: DtoOptions;
}

/** A decorator by name, and its arguments. */
export type Use = [name: string, ...args: unknown[]];

/** A property: its decorators, and its initializer if it has one. */
export type Property = Use[] | { uses: Use[]; initial: unknown };

const DECORATORS: Record<string, unknown> = { ...transformer, ...validator, IsIso };

/** The decorators that came with 0.15. */
const LATER = ['IsISO31661Numeric', 'IsISO6391'];

/** Makes a class as a compiler would that emits no type metadata. */
export function define(properties: Record<string, Property>, parent: Class = class {}): Class {
  const entries = Object.entries(properties);
  class Sample extends parent {
    constructor() {
      super();
      for (const [name, property] of entries) {
        if ('initial' in property) Reflect.set(this, name, structuredClone(property.initial));
      }
    }
  }
  for (const [name, property] of entries) decorate(Sample, name, usesOf(property));
  return Sample;
}

/** Puts decorators on a property. */
export function decorate(target: Class, property: string, uses: Use[]): void {
  for (const [name, ...args] of uses) {
    if (LATER.includes(name) && !hasDecorator(name)) continue;
    (DECORATORS[name] as (...args: unknown[]) => PropertyDecorator)(...args)(
      target.prototype,
      property,
    );
  }
}

/** Whether the library in use has a decorator of this name. */
export function hasDecorator(name: string): boolean {
  return DECORATORS[name] !== undefined;
}

/** Whether a class has a decorator of class-validator's. */
export function hasRules(target: Class): boolean {
  return (
    validator.getMetadataStorage().getTargetValidationMetadatas(target, '', false, false).length > 0
  );
}

/** A class as code. */
export function sourceOf(properties: Record<string, Property>): string {
  const members = Object.entries(properties).map(([name, property]) => {
    const decorators = usesOf(property).map(
      ([use, ...args]) => `@${use}(${args.map(show).join(', ')}) `,
    );
    return (
      decorators.join('') + name + ('initial' in property ? ` = ${show(property.initial)}` : '')
    );
  });
  return `class { ${members.join('; ')} }`;
}

/** An entry for a class with one property, `a`. The values are those of that property. */
export function field(
  rule: string,
  property: Property,
  valid: unknown[],
  invalid: unknown[],
  { hasUserCode, ...options }: DtoOptions & { hasUserCode?: boolean } = {},
): Entry<Schema> {
  const wrap = (a: unknown): object => (a === undefined ? {} : { a });
  const hasOptions = Object.keys(options).length > 0;
  return {
    rule,
    source: sourceOf({ a: property }) + (hasOptions ? ` with ${show(options)}` : ''),
    schema: { dto: define({ a: property }), options: hasOptions ? options : undefined },
    valid: valid.map(wrap),
    invalid: invalid.map(wrap),
    hasUserCode,
  };
}

/** An entry for one decorator alone. */
export function rule(use: string | Use, valid: unknown[], invalid: unknown[]): Entry<Schema> {
  const [name, ...args] = typeof use === 'string' ? [use] : use;
  return field(name, [[name, ...args]], valid, invalid);
}

/** A value as one line of code. */
export function show(value: unknown): string {
  if (typeof value === 'function')
    return /^class|native code/.test(`${value}`) ? value.name : `${value}`;
  return inspect(value, { breakLength: Infinity, depth: 4, compact: true });
}

function usesOf(property: Property): Use[] {
  return 'uses' in property ? property.uses : property;
}
