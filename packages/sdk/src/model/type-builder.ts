import type { Form } from '@samewise/schema/internal';
import { pascalCase } from './names.js';
import { takesDates } from './patterns.js';
import type { Declaration, Documented, Property, Traits, Type, UnionType } from './types.js';

type Alternative = Form['alternatives'][number];
type Body = Declaration['body'];

/** Where the types of one direction are declared. */
export interface Scope {
  /** What the types may say. In a response that is neither dates nor bounds. */
  traits: Omit<Traits, 'reservedTypes'>;
  /** The declaration of a definition, if the reference points to one. */
  named(ref: string): Declaration | undefined;
  /** Adds a declaration. Its body is worked out later, so that it can recur. */
  declare(name: string, bodyOf: (name: string) => Body, words?: Documented): Declaration;
}

/** The pattern by which a document tells a bigint. */
export const BIGINT = '^-?\\d+$';

const ANYTHING: Type = { kind: 'anything' };

/** Turns forms into types. `place` is the name that a type takes if it needs one. */
export class TypeBuilder {
  private readonly declared = new Map<Form, Declaration>();

  constructor(private readonly scope: Scope) {}

  typeOf(form: Form, place: string): Type {
    const named = form.type === 'reference' ? this.scope.named(form.ref) : undefined;
    if (named) return { kind: 'reference', declaration: named };
    const { options, isNullable } = optionsOf(form);
    const type = this.typeOfOptions(form, options, place);
    if (!isNullable || type.kind === 'anything') return type;
    return type.kind === 'never' ? { kind: 'null' } : { kind: 'nullable', type };
  }

  /** The body of a definition: what would otherwise be declared at its top is the body itself. */
  bodyOf(form: Form, name: string): Body {
    const { options, isNullable } = optionsOf(form);
    const build = isNullable ? undefined : this.builderOf(form, options);
    if (build) return build(name);
    const [only] = options;
    if (only && !isNullable && options.length === 1) return this.plainTypeOf(only, name);
    // A definition that is nothing but a reference to itself holds no value.
    return options.length === 0 && !isNullable
      ? { kind: 'never' }
      : this.typeOf(form, `${name}Value`);
  }

  propertyOf(name: string, form: Form, isRequired: boolean, owner: string): Property {
    const type = this.typeOf(form, owner + (pascalCase(name) || 'Member'));
    return { name, type, isRequired, ...wordsOf(form) };
  }

  private typeOfOptions(form: Form, options: Form[], place: string): Type {
    const [only] = options;
    if (!only) return { kind: 'never' };
    if (options.some(({ type }) => type === 'anything')) return ANYTHING;
    const key = options.length === 1 ? only : form;
    const build = this.builderOf(form, options);
    if (!build && !holdsItself(only)) return this.plainTypeOf(only, place);
    const bodyOf = build ?? ((name: string) => this.plainTypeOf(only, name));
    const declaration = this.declared.get(key) ?? this.scope.declare(place, bodyOf, wordsOf(key));
    this.declared.set(key, declaration);
    return { kind: 'reference', declaration };
  }

  /** How to make the body of some options, if they need a declaration. */
  private builderOf(form: Form, options: Form[]): ((name: string) => Body) | undefined {
    const [only, other] = options;
    if (!only) return undefined;
    if (options.some(({ type }) => type === 'anything')) return () => ANYTHING;
    if (options.every(isLiteral)) {
      const values = [...new Set(options.flatMap((option) => option.values ?? []))];
      return () => ({ kind: 'enum', values: values as string[] });
    }
    if (other) return (name) => this.unionOf(form, options, name);
    if (only.type === 'tuple') return (name) => this.tupleOf(only, name);
    if (only.type !== 'object' || isRecord(only)) return undefined;
    return (name) => this.objectOf(only, name);
  }

  private plainTypeOf(form: Form, place: string): Type {
    const { hasDates, hasSizedIntegers, hasBigInts } = this.scope.traits;
    if (form.type === 'reference') return this.typeOf(form, place);
    if (form.type === 'list')
      return { kind: 'list', item: this.typeOf(form.at(0), `${place}Item`) };
    if (form.type === 'object') {
      return { kind: 'record', value: this.restOf(form, place) ?? ANYTHING };
    }
    if (form.type !== 'scalar') return ANYTHING;
    if (form.isInteger) return { kind: 'integer', ...(hasSizedIntegers && boundsOf(form)) };
    if (form.kind !== 'string' && form.kind !== 'date' && form.kind !== 'bigint')
      return { kind: form.kind };
    if (hasBigInts && form.keywords.pattern === BIGINT) return { kind: 'string', isBigInt: true };
    return { kind: hasDates && takesDates(form.keywords) ? 'date' : 'string' };
  }

  private objectOf(form: Alternative & { type: 'object' }, name: string): Body {
    const { required } = form;
    const rest = this.restOf(form, name);
    const declared = form.properties;
    const properties = [...declared].map(([key, member]) =>
      this.propertyOf(key, member, required.has(key), name),
    );
    for (const key of required) {
      if (!declared.has(key))
        properties.push({ name: key, type: rest ?? ANYTHING, isRequired: true });
    }
    return { kind: 'object', properties, rest };
  }

  private restOf(form: Alternative & { type: 'object' }, place: string): Type | undefined {
    const stated = [...form.patterns.values(), form.rest ?? []].flat();
    const [only, other] = new Set(stated.filter((each) => each.alternatives.length > 0));
    if (other) return ANYTHING;
    return only && this.typeOf(only, `${place}Value`);
  }

  private tupleOf(form: Alternative & { type: 'tuple' }, name: string): Body {
    const { minItems = 0, maxItems = Infinity } = form.keywords;
    const length = Math.min(form.positions, maxItems);
    const items = Array.from({ length }, (_, index) =>
      this.typeOf(form.at(index), `${name}Item${index}`),
    );
    const further = form.at(length);
    const isOpen = maxItems > length && further.alternatives.length > 0;
    const rest = isOpen ? this.typeOf(further, `${name}Rest`) : undefined;
    return { kind: 'tuple', items, required: Math.min(minItems, length), rest };
  }

  private unionOf(form: Form, options: Form[], name: string): Body {
    const discriminator = discriminatorOf(form, options);
    const types = options.map((option, index) => {
      const tag = pascalCase(discriminator?.tags[index]?.[0] ?? '');
      return this.typeOf(option, name + (tag || `Option${index + 1}`));
    });
    const distinct = [...new Map(types.map((type) => [keyOf(type), type])).values()];
    if (distinct.length === 1) return distinct[0] as Type;
    const isWhole = distinct.length === types.length;
    return { kind: 'union', options: distinct, discriminator: isWhole ? discriminator : undefined };
  }
}

/** The description and the deprecation of a form, or else those of its one option beside `null`. */
export function wordsOf(form: Form): Documented {
  const [only, other] = form.type === 'union' ? optionsOf(form).options : [];
  const { description, deprecated } = { ...(only && !other && only.keywords), ...form.keywords };
  return {
    description: typeof description === 'string' ? description : undefined,
    isDeprecated: deprecated === true,
  };
}

/** The options of a form beside `null`, with its unions flattened and its references kept. */
function optionsOf(form: Form): { options: Form[]; isNullable: boolean } {
  const flatten = (each: Form): Form[] =>
    each.type === 'union' ? each.options.flatMap(flatten) : [each];
  const written = flatten(form);
  const isSound = (each: Form): boolean =>
    each.type !== 'reference' || (isWholeDefinition(each.ref) && !leadsToItself(each));
  const all = [...new Set(written.every(isSound) ? written : form.alternatives)];
  const possible = all.filter((each) => each.alternatives.length > 0 && each.values?.length !== 0);
  const options = possible.filter(({ kind }) => kind !== 'null');
  return { options, isNullable: options.length < possible.length };
}

function isWholeDefinition(ref: string): boolean {
  return /^#\/\$defs\/[^/]+$/.test(ref);
}

/** Whether a reference is among its own options, with no object or list between. No language allows that. */
function leadsToItself(start: Form): boolean {
  return reaches(start, (form) => {
    if (form.type === 'reference') return [form.target];
    return form.type === 'union' ? form.options : [];
  });
}

/** Whether a list or a record is its own member with no name between, as merging can make one. */
function holdsItself(start: Form): boolean {
  return reaches(start, (form) => {
    if (form.type === 'list') return [form.at(0)];
    if (form.type === 'union' || form.type === 'reference') {
      const { options } = optionsOf(form);
      return options.length === 1 && options[0] !== form ? options : [];
    }
    if (form.type !== 'object' || !isRecord(form)) return [];
    return [...form.patterns.values(), form.rest ?? []].flat();
  });
}

function reaches(start: Form, nextOf: (form: Form) => Form[]): boolean {
  // A set's iterator also meets what is added on the way.
  const seen = new Set(nextOf(start));
  for (const form of seen) for (const next of nextOf(form)) seen.add(next);
  return seen.has(start);
}

function isLiteral(form: Form): boolean {
  return form.type === 'scalar' && form.kind !== 'file' && form.values !== undefined;
}

/** An object that names no key, and is not closed. */
function isRecord(form: Alternative & { type: 'object' }): boolean {
  const isClosed = form.patterns.size === 0 && form.rest?.alternatives.length === 0;
  return form.properties.size === 0 && form.required.size === 0 && !isClosed;
}

function boundsOf({ keywords }: Form): { minimum?: number; maximum?: number } {
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum, exclusiveMaximum } = keywords;
  const above = typeof exclusiveMinimum === 'number' ? Math.floor(exclusiveMinimum) + 1 : -Infinity;
  const below = typeof exclusiveMaximum === 'number' ? Math.ceil(exclusiveMaximum) - 1 : Infinity;
  const finite = (bound: number): number | undefined =>
    Number.isFinite(bound) ? bound : undefined;
  return {
    minimum: finite(Math.max(Math.ceil(minimum), above)),
    maximum: finite(Math.min(Math.floor(maximum), below)),
  };
}

function discriminatorOf(form: Form, options: Form[]): UnionType['discriminator'] {
  if (form.type !== 'union') return undefined;
  // A nullable union holds the tagged one as an option.
  const unions = [form, ...form.options.filter((option) => option.type === 'union')];
  for (const { discriminator } of unions) {
    if (!discriminator) continue;
    const pairs = [...discriminator.mapping];
    const tags = options.map((option) =>
      pairs.filter(([, chosen]) => chosen === option).map(([tag]) => tag),
    );
    if (tags.every(({ length }) => length > 0)) return { property: discriminator.property, tags };
  }
  return undefined;
}

/** The same text for equal types. */
function keyOf(type: Type): string {
  return JSON.stringify(type, (key, value) => (key === 'declaration' ? value.name : value));
}
